import { sha256 } from '../encoding/digest.js';
import { HogstepError } from '../encoding/errors.js';
import { badContent } from './lines.js';
import { decodeWithDoubt, normaliseText, type Doubt } from './text.js';

export const MAX_FILE_BYTES = 32 * 1024 * 1024;
export const MAX_PATH_LENGTH = 240;
const MAX_TEXT_BYTES = 8 * 1024 * 1024;
const MAX_SETTINGS_BYTES = 256 * 1024;
const TEXT = /\.(lua|cfg|txt|hwmap|toml|lock)$/i;

/** How large a file of that name may be. Readers ask before they load or unpack it. */
export function maxBytesOf(path: string): number {
  if (/(\.cfg|\.toml|\bdesc\.txt)$/i.test(path)) return MAX_SETTINGS_BYTES;
  return TEXT.test(path) ? MAX_TEXT_BYTES : MAX_FILE_BYTES;
}

/** The form in which a bundle names a file, or undefined if the path leads out of the data folder. */
export function contentPath(path: string): string | undefined {
  const parts = path.split(/[\\/]/).filter((part) => part !== '' && part !== '.');
  const unsafe = parts.length === 0 || parts.includes('..') || /[\p{Cc}\p{Cs}:]/u.test(path);
  return unsafe || path.length > MAX_PATH_LENGTH ? undefined : parts.join('/');
}

/** One file that can affect play. Text is normalised before it is hashed. */
export class ContentFile {
  readonly bytes: Uint8Array;
  /** SHA-256 of `bytes`, in hex. */
  readonly hash: string;
  /** @internal */
  readonly doubt: Doubt | undefined;
  readonly #derived = new Map<unknown, unknown>();

  /** @param path Its place in a data folder, such as `Maps/Summit/map.lua`. */
  constructor(
    readonly path: string,
    content: Uint8Array | string,
  ) {
    if (contentPath(path) !== path) {
      throw new HogstepError('bad_content', `${JSON.stringify(path)} is not a path within a data folder`);
    }
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    requireSize(path, bytes.length);
    const decoded = TEXT.test(path) ? decodeWithDoubt(bytes) : undefined;
    const text = decoded && normaliseText(decoded.text);
    // A peer would take these bytes for UTF-16.
    if (text?.slice(0, 2).includes('\0')) throw badContent(path, 'it is binary or UTF-32; save it as UTF-8');
    this.doubt = decoded?.doubt;
    this.bytes = text === undefined ? bytes : new TextEncoder().encode(text);
    // Text can grow as UTF-8, and peers must be able to take it in that form.
    requireSize(path, this.bytes.length);
    this.hash = sha256(this.bytes);
  }

  /**
   * A file whose bytes are not in memory until they are first needed.
   * @internal
   */
  static deferred(path: string, hash: string, load: () => ContentFile): ContentFile {
    const get = () => {
      const loaded = load();
      if (loaded.hash !== hash) throw badContent(path, 'it does not have its hash');
      return loaded.bytes;
    };
    return Object.defineProperty(Object.assign(new ContentFile(path, ''), { hash }), 'bytes', { get });
  }

  text(): string {
    return new TextDecoder().decode(this.bytes);
  }

  /**
   * Runs a parser once per file, so that all matches on one map share its decoded land.
   * @internal
   */
  derive<T>(parse: (file: ContentFile) => T): T {
    if (!this.#derived.has(parse)) this.#derived.set(parse, parse(this));
    return this.#derived.get(parse) as T;
  }
}

function requireSize(path: string, size: number): void {
  if (size > maxBytesOf(path))
    throw badContent(path, `it has ${size} bytes; the limit is ${maxBytesOf(path)}`);
}

/** Somewhere to read content from: data folders, a bundle, or a cache of your own. */
export interface ContentSource {
  read(path: string): ContentFile | undefined;
  /** The names in a folder. Without this, a path that a script puts together in play finds only what set-up read. */
  list?(folder: string): string[];
  /**
   * Where there are packs: the settings with their profile spelled out, and the content with the
   * libraries that their map and scripts depend on.
   * @internal
   */
  forMatch?(settings: object): { settings: object; content: ContentSource };
}

/** The names of the files that lie directly in a folder, among some paths. */
export const fileNamesIn = (paths: readonly string[], folder: string): string[] =>
  paths
    .flatMap((path) => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : []))
    .filter((name) => !name.includes('/'));

/** Whether a name can stand for one file or folder within another. */
export const isPlainName = (name: string): boolean =>
  name.length <= 100 && contentPath(name) === name && !name.includes('/');
