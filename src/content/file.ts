import { sha256 } from '../encoding/digest.js';
import { HogstepError } from '../encoding/errors.js';
import { normaliseText } from './text.js';

export const MAX_FILE_BYTES = 32 * 1024 * 1024;
export const MAX_PATH_LENGTH = 240;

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
    if (bytes.length > MAX_FILE_BYTES) throw fileTooLarge(path, bytes.length);
    this.bytes = /\.(lua|cfg|txt|hwmap)$/i.test(path) ? normaliseText(bytes) : bytes;
    this.hash = sha256(this.bytes);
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

export function fileTooLarge(path: string, size: number): HogstepError {
  return new HogstepError('bad_content', `${path} has ${size} bytes; the limit is ${MAX_FILE_BYTES}`);
}

/** Somewhere to read content from: data folders, a bundle, or a cache of your own. */
export interface ContentSource {
  read(path: string): ContentFile | undefined;
}

/** Whether a name can stand for one file or folder within another. */
export const isPlainName = (name: string): boolean =>
  name.length <= 100 && contentPath(name) === name && !name.includes('/');
