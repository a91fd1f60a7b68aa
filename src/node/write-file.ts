import fs from 'node:fs';
import path from 'node:path';
import { HogstepError } from '../encoding/errors.js';
import { fileProblem, isFolder, statOf } from './read-file.js';

const refusal = (file: string, problem: string) =>
  new HogstepError('bad_file', `cannot write ${file}: ${problem}`);

/** For before long work, whose result would otherwise be lost. */
export function requireWritable(file: string): void {
  if (isFolder(file)) throw refusal(file, 'it is a folder');
  try {
    fs.accessSync(statOf(file) ? file : `${path.dirname(file)}${path.sep}.`, fs.constants.W_OK);
  } catch (error) {
    throw refusal(file, fileProblem(error));
  }
}

/** A failure leaves any older file as it was. */
export function writeFile(file: string, content: Uint8Array | string): void {
  const stats = statOf(file);
  const target = stats?.isFile() ? fs.realpathSync(file) : file;
  // Devices and pipes must be written to, not replaced.
  const draft = stats && !stats.isFile() ? target : `${target}.${process.pid}.part`;
  try {
    fs.writeFileSync(draft, content);
    if (draft !== target) fs.renameSync(draft, target);
  } catch (error) {
    if (draft !== target && statOf(draft)) fs.rmSync(draft);
    throw refusal(file, fileProblem(error));
  }
}

/** Makes a folder and its parents. Node's own recursion never ends where a parent takes no folders, as in /proc. */
export function makeFolder(folder: string, mode?: number): void {
  if (isFolder(folder)) return;
  const parent = path.dirname(folder);
  if (parent !== folder && !statOf(parent)) makeFolder(parent, mode);
  try {
    fs.mkdirSync(folder, { mode });
  } catch (error) {
    if (!isFolder(folder))
      throw new HogstepError('bad_file', `cannot make the folder ${folder}: ${fileProblem(error)}`);
  }
}
