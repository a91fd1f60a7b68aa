import fs from 'node:fs';
import path from 'node:path';
import { ContentFile, maxBytesOf } from '../../content/file.js';
import { ContentError } from '../../content/lines.js';
import { foldName, isLitter, MAX_PACKAGE_BYTES, Package } from '../../content/package.js';
import { MAX_ENTRIES } from '../../content/zip.js';
import { HogstepError } from '../../encoding/errors.js';
import { isFolder, isLink, readFile, statOf } from '../read-file.js';

/** One place that holds content: a folder or a package. Paths have passed `contentPath`. */
export interface Layer {
  has(path: string): boolean;
  list(folder: string): string[];
  read(path: string): ContentFile | undefined;
  /** Where a file is on disk, or what to call it if it is in a package. */
  placeOf(path: string): string | undefined;
  /** The package that it shows, if it is one. */
  archive?: Package;
}

const MAX_CACHED_FILES = 2000;

/** Keeps what was made from a file, or why nothing could be, for as long as the file is unchanged. */
class FileCache<T> {
  readonly #made = new Map<string, { stamp: string; value: T | ContentError }>();

  get(place: string, name: string, make: () => T): T {
    const stats = statOf(place);
    const stamp = `${name} ${stats?.ino} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
    let cached = this.#made.get(place);
    if (cached?.stamp !== stamp) {
      if (this.#made.size >= MAX_CACHED_FILES) this.#made.clear();
      this.#made.set(place, (cached = { stamp, value: this.#attempt(make) }));
    }
    if (cached.value instanceof ContentError) throw cached.value;
    return cached.value;
  }

  #attempt(make: () => T): T | ContentError {
    try {
      return make();
    } catch (error) {
      if (error instanceof ContentError) return error;
      throw error;
    }
  }
}

/** An unchanged file stays one object, so that matches share what was decoded from it. */
export class DiskCache {
  readonly #files = new FileCache<ContentFile>();
  readonly #packages = new FileCache<Package>();

  file(place: string, name: string): ContentFile {
    return this.#files.get(place, name, () => new ContentFile(name, readFile(place, maxBytesOf(name))));
  }

  package(place: string): Package {
    return this.#packages.get(place, '', () => new Package(readFile(place, MAX_PACKAGE_BYTES), place));
  }
}

/** By the paths alone. Between Windows' drives, a relative path is an absolute one. */
export function isBelow(folder: string, place: string): boolean {
  const relative = path.relative(folder, place);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** Whether a place that exists is a folder or lies within it, once links are followed. */
export const isWithin = (folder: string, place: string): boolean =>
  isBelow(fs.realpathSync(folder), fs.realpathSync(place));

/** Refuses a place, which need not exist yet, that a link takes out of its folder. */
export function requireWithin(folder: string, place: string): void {
  let existing = place;
  while (!statOf(existing) && existing !== path.dirname(existing)) existing = path.dirname(existing);
  if (statOf(folder) && !isWithin(folder, existing))
    throw new ContentError(existing, 'it is a link that leads out of its folder');
}

export const isArchive = (place: string): boolean => /\.(hwp|zip)$/i.test(place) && !isFolder(place);

export function namesIn(folder: string): string[] {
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
    return this.#matches(folder)
      .filter((place) => isWithin(this.root, place))
      .flatMap(namesIn);
  }

  read(wanted: string, name = wanted): ContentFile | undefined {
    const place = this.placeOf(wanted);
    return place === undefined ? undefined : this.cache.file(place, name);
  }

  /** The `.hwp` files at its top. Those later in the alphabet come first, and so win. */
  packageNames(): string[] {
    const names = namesIn(this.root).filter((name) => /\.hwp$/i.test(name));
    return names.sort().reverse();
  }

  /** Its files at any depth, but for hidden ones and folders that `enters` turns down. */
  paths(enters: (folder: string) => boolean = () => true): string[] {
    const found: string[] = [];
    const folders = [''];
    for (const folder of folders) {
      for (const name of namesIn(path.join(this.root, folder)).filter((each) => !each.startsWith('.'))) {
        const inner = folder + name;
        if (!isFolder(path.join(this.root, inner))) found.push(inner);
        else if (enters(inner)) folders.push(`${this.#requireOwnFolder(inner)}/`);
      }
      if (found.length + folders.length > MAX_ENTRIES) {
        throw new ContentError(this.root, `it has more than ${MAX_ENTRIES} files and folders`);
      }
    }
    return found.sort();
  }

  #requireOwnFolder(inner: string): string {
    const place = path.join(this.root, inner);
    requireWithin(this.root, place);
    if (isWithin(place, path.dirname(place)))
      throw new ContentError(place, 'it is a link that leads in a circle');
    return inner;
  }

  placeOf(wanted: string): string | undefined {
    const [place, twin] = this.#matches(wanted);
    if (place === undefined && isLink(path.join(this.root, wanted)))
      throw new HogstepError('bad_content', `${wanted} is a link to nothing`);
    if (place === undefined || isFolder(place)) return undefined;
    if (twin !== undefined) {
      const [one, other] = [place, twin].map((each) => path.relative(this.root, each));
      throw new HogstepError('bad_content', `${wanted} could be ${one} or ${other}: rename one of them`);
    }
    if (!isWithin(this.root, place)) {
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
    placeOf: (wanted) => (inner(wanted) === undefined ? undefined : folder.placeOf(inner(wanted)!)),
    list: (wanted) => (inner(wanted) === undefined ? [] : folder.list(inner(wanted)!)),
    read: (wanted) => (inner(wanted) === undefined ? undefined : folder.read(inner(wanted)!, wanted)),
  };
}
