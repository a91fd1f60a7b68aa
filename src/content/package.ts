import { ContentFile, contentPath, maxBytesOf, type ContentSource } from './file.js';
import { badContent } from './lines.js';
import { MAP_FILES } from './map.js';
import { readZip, type ZipEntry } from './zip.js';

export const MAX_PACKAGE_BYTES = 128 * 1024 * 1024;
export const MAX_UNPACKED_BYTES = 512 * 1024 * 1024;
/** The start of a path in one of the folders that hold content. */
export const DATA_FOLDER =
  /^(Maps|DrawnMaps|Scripts|Missions|Themes|Forts|Graphics|Locale|Music|Sounds|Names)\//i;
/** What macOS and Windows leave in folders. */
export const isLitter = (path: string): boolean =>
  /(^|[\\/])(__MACOSX|\.DS_Store|\._[^\\/]*|Thumbs\.db|desktop\.ini)([\\/]|$)/i.test(path);

/** Where each path belongs in a data folder, whichever folder was zipped. */
function unwrap(paths: string[], name: string): string[] {
  const hasFile = (folder: string, files: readonly string[]) =>
    paths.some((path) => files.some((file) => path.toLowerCase() === `${folder.toLowerCase()}${file}`));
  for (let prefix = ''; ;) {
    const inner = paths.map((path) => (path.startsWith(prefix) ? path.slice(prefix.length) : path));
    if (hasFile(prefix, MAP_FILES)) return inner.map((path) => `Maps/${name}/${path}`);
    if (hasFile(prefix, ['theme.cfg'])) return inner.map((path) => `Themes/${name}/${path}`);
    if (hasFile(prefix, ['pack.toml']) || inner.some((path) => DATA_FOLDER.test(path))) return inner;
    // Loose files, such as a README, may lie beside the wrapping folder.
    const folders = new Set(inner.filter((path) => path.includes('/')).map((path) => path.split('/')[0]!));
    if (folders.size !== 1) return inner.map((path) => `Maps/${path}`);
    name = [...folders][0]!;
    prefix += `${name}/`;
  }
}

/** A `.hwp`: a zip file that is laid over a data folder. Names match in any case. */
export class Package implements ContentSource {
  readonly #entries = new Map<string, { path: string; entry: ZipEntry; twin?: string; file?: ContentFile }>();

  /** @param label Its own path, for errors. A map at its top takes its name from this. */
  constructor(
    bytes: Uint8Array,
    readonly label: string,
  ) {
    const entries = readZip(bytes, label).filter(({ name }) => !/[\\/]$/.test(name) && !isLitter(name));
    if (entries.reduce((sum, { size }) => sum + size, 0) > MAX_UNPACKED_BYTES) {
      throw badContent(label, `it unpacks to more than ${MAX_UNPACKED_BYTES} bytes`);
    }
    const paths = entries.map(({ name, isLink }) => {
      const path = /^[\\/]/.test(name) || isLink ? undefined : contentPath(name);
      if (path !== undefined) return path;
      const problem = isLink ? 'is a link' : 'is not a path within the package';
      throw badContent(label, `${JSON.stringify(name.slice(0, 240))} ${problem}`);
    });
    const stem = label.replace(/^.*[\\/]/, '').replace(/\.\w+$/, '');
    unwrap(paths, stem).forEach((path, index) => {
      const key = foldName(path);
      this.#entries.set(key, { path, entry: entries[index]!, twin: this.#entries.get(key)?.entry.name });
    });
  }

  has(path: string): boolean {
    return this.#entries.has(foldName(path));
  }

  paths(): string[] {
    return Array.from(this.#entries.values(), ({ path }) => path);
  }

  /** What to call one of its files. */
  placeOf(path: string): string | undefined {
    const found = this.#entries.get(foldName(path));
    return found && `${this.label}/${found.entry.name}`;
  }

  /** The names of the files and folders in a folder. */
  list(folder: string): string[] {
    const [prefix, depth] = [`${foldName(folder)}/`, folder.split('/').length];
    const inside = [...this.#entries].filter(([key]) => key.startsWith(prefix));
    return [...new Set(inside.map(([, { path }]) => path.split('/')[depth]!))];
  }

  read(path: string): ContentFile | undefined {
    const found = this.#entries.get(foldName(path));
    if (!found) return undefined;
    const { entry, twin, file } = found;
    if (twin !== undefined) throw badContent(this.label, `it holds both ${twin} and ${entry.name}`);
    if (entry.size > maxBytesOf(path)) {
      throw badContent(this.label, `${entry.name} has ${entry.size} bytes; the limit is ${maxBytesOf(path)}`);
    }
    return (found.file = file?.path === path ? file : new ContentFile(path, entry.unpack()));
  }
}

/** The form in which names are compared. macOS stores accents apart from their letters. */
export const foldName = (name: string): string => name.normalize('NFC').toLowerCase();

export const openPackage = (file: ContentFile): Package => new Package(file.bytes, file.path);
