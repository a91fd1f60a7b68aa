import { sha256 } from '../encoding/digest.js';
import { HogstepError } from '../encoding/errors.js';
import { fileNamesIn, type ContentFile, type ContentSource } from './file.js';

export const MAX_BUNDLE_FILES = 500;

export interface FileHash {
  path: string;
  hash: string;
}

/** Every file that can affect one match. The simulation sees nothing else. */
export class Bundle implements ContentSource {
  /** Sorted by path. */
  readonly files: readonly ContentFile[];
  /** SHA-256 of one line per file: its hash, two spaces, its path. */
  readonly hash: string;
  readonly #byPath: ReadonlyMap<string, ContentFile>;

  constructor(files: Iterable<ContentFile> = []) {
    this.#byPath = new Map(Array.from(files, (file) => [file.path, file]));
    this.files = [...this.#byPath.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
    if (this.files.length > MAX_BUNDLE_FILES) {
      throw new HogstepError('bad_content', `a match may use at most ${MAX_BUNDLE_FILES} files`);
    }
    this.hash = sha256(this.files.map((file) => `${file.hash}  ${file.path}\n`).join(''));
  }

  read(path: string): ContentFile | undefined {
    return this.#byPath.get(path);
  }

  list(folder: string): string[] {
    return fileNamesIn([...this.#byPath.keys()], folder);
  }

  manifest(): FileHash[] {
    return this.files.map(({ path, hash }) => ({ path, hash }));
  }
}
