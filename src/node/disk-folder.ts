import fs from 'node:fs';
import path from 'node:path';
import { ContentFile, MAX_FILE_BYTES } from '../content/file.js';
import { foldName, isLitter, MAX_PACKAGE_BYTES, Package } from '../content/package.js';
import { HogstepError } from '../encoding/errors.js';
import { isFolder, readFile, statOf } from './read-file.js';

/** One place that holds content: a folder or a package. Paths have passed `contentPath`. */
export interface Layer {
  has(path: string): boolean;
  list(folder: string): string[];
  read(path: string): ContentFile | undefined;
}

const MAX_CACHED_FILES = 2000;

/** Keeps what was made from a file for as long as the file is unchanged. */
class FileCache<T> {
  readonly #made = new Map<string, { stamp: string; value: T }>();

  get(place: string, name: string, make: () => T): T {
    const stats = statOf(place);
    const stamp = `${name} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
    const cached = this.#made.get(place);
    if (cached?.stamp === stamp) return cached.value;
    const value = make();
    if (this.#made.size >= MAX_CACHED_FILES) this.#made.clear();
    this.#made.set(place, { stamp, value });
    return value;
  }
}

/** An unchanged file stays one object, so that matches share what was decoded from it. */
export class DiskCache {
  readonly #files = new FileCache<ContentFile>();
  readonly #packages = new FileCache<Package>();

  file(place: string, name: string): ContentFile {
    return this.#files.get(place, name, () => new ContentFile(name, readFile(place, MAX_FILE_BYTES)));
  }

  package(place: string): Package {
    return this.#packages.get(place, '', () => new Package(readFile(place, MAX_PACKAGE_BYTES), place));
  }
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).filter((name) => !isLitter(name));
  } catch {
    return [];
  }
}

/** A folder in which names match in any case, and out of which no link leads. */
export class DiskFolder implements Layer {
  constructor(
    readonly root: string,
    private readonly cache: DiskCache,
  ) {}

  has(wanted: string): boolean {
    return this.#matches(wanted).length > 0;
  }

  list(folder: string): string[] {
    return this.#matches(folder).flatMap(namesIn);
  }

  read(wanted: string, name = wanted): ContentFile | undefined {
    const place = this.#placeOf(wanted);
    return place === undefined ? undefined : this.cache.file(place, name);
  }

  /** The `.hwp` files at its top. Those later in the alphabet come first, and so win. */
  packages(): Package[] {
    const names = namesIn(this.root).filter((name) => /\.hwp$/i.test(name));
    const places = names.sort().flatMap((name) => this.#placeOf(name) ?? []);
    return places.reverse().map((place) => this.cache.package(place));
  }

  #placeOf(wanted: string): string | undefined {
    const [place, twin] = this.#matches(wanted);
    if (place === undefined || isFolder(place)) return undefined;
    if (twin !== undefined) {
      const [one, other] = [place, twin].map((each) => path.relative(this.root, each));
      throw new HogstepError('bad_content', `${wanted} could be ${one} or ${other}: rename one of them`);
    }
    const [first] = path.relative(fs.realpathSync(this.root), fs.realpathSync(place)).split(path.sep);
    if (first === '..' || path.isAbsolute(first!)) {
      throw new HogstepError('bad_content', `${wanted} is behind a link that leads out of its data folder`);
    }
    return place;
  }

  /** The file with exactly that path, or else all that differ from it only in case. */
  #matches(wanted: string): string[] {
    const exact = path.join(this.root, wanted);
    if (statOf(exact)) return [exact];
    const descend = (folders: string[], part: string) =>
      folders.flatMap((folder) =>
        namesIn(folder)
          .filter((name) => foldName(name) === part)
          .map((name) => path.join(folder, name)),
      );
    return foldName(wanted).split('/').reduce(descend, [this.root]).filter(statOf).sort();
  }
}

/** Shows a folder's content at a path of a data folder, such as `Maps/Summit`. */
export function mounted(folder: DiskFolder, at: string): Layer {
  const depth = at.split('/').length;
  const inner = (wanted: string) =>
    `${foldName(wanted)}/`.startsWith(`${foldName(at)}/`)
      ? wanted.split('/').slice(depth).join('/')
      : undefined;
  return {
    has: (wanted) => inner(wanted) !== undefined && folder.has(inner(wanted)!),
    list: (wanted) => (inner(wanted) === undefined ? [] : folder.list(inner(wanted)!)),
    read: (wanted) => (inner(wanted) === undefined ? undefined : folder.read(inner(wanted)!, wanted)),
  };
}
