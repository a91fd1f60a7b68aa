import fs from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { HogstepError, messageOf } from '../encoding/errors.js';

/** What went wrong with a file, without the system call and the path that Node adds. */
export function fileProblem(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}

/** Reads a regular file of bounded size, or throws an error that names it. */
export function readFile(path: string, maxBytes: number): Uint8Array {
  try {
    const stats = fs.statSync(path);
    if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
    if (stats.size > maxBytes) throw new Error(`it has ${stats.size} bytes; the limit is ${maxBytes}`);
    const { buffer, byteOffset, length } = fs.readFileSync(path);
    return new Uint8Array(buffer, byteOffset, length);
  } catch (error) {
    throw new HogstepError('bad_file', `cannot read ${path}: ${fileProblem(error)}`);
  }
}

export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false;

export function isLink(path: string): boolean {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
  } catch {
    return false;
  }
}
