import { HogstepError } from '../encoding/errors.js';
import { readFile } from '../node/read-file.js';

const MAX_FILE_BYTES = 256 * 1024 * 1024;

/** Works on a file's bytes, and puts its name before any complaint about them. */
export function withFile<T>(file: string, use: (bytes: Uint8Array) => T): T {
  const bytes = readFile(file, MAX_FILE_BYTES);
  try {
    return use(bytes);
  } catch (error) {
    throw error instanceof HogstepError ? new HogstepError(error.code, `${file}: ${error.message}`) : error;
  }
}
