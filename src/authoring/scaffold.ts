/** `hogstep new`: writes a template into a folder, and never over a user's file. */
import fs from 'node:fs';
import path from 'node:path';
import { isPlainName } from '../content/file.js';
import { HogstepError } from '../encoding/errors.js';
import { namesIn, requireWithin } from '../node/folders/disk-folder.js';
import { isFolder, statOf } from '../node/read-file.js';
import { makeFolder, writeFile } from '../node/write-file.js';
import { DEFINITIONS_FILE, editorFiles } from './lua-definitions.js';
import { TEMPLATES } from './templates.js';

export interface Scaffold {
  files: string[];
  /** The arguments of commands to try next. */
  next: string[][];
}

function write(folder: string, files: Record<string, string | Uint8Array>): string[] {
  return Object.entries(files).flatMap(([name, content]) => {
    const file = path.join(folder, name);
    if (name !== DEFINITIONS_FILE && fs.existsSync(file)) return [];
    requireWithin(folder, file);
    makeFolder(path.dirname(file));
    writeFile(file, content);
    return file;
  });
}

function packNameFor(name: string): string {
  const words = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('-').slice(0, 64) ?? 'pack';
}

/** @param kind That of a template, or `definitions` for the editor's files alone. */
export function scaffold(kind: string, folder: string): Scaffold {
  const refuse = (problem: string) => new HogstepError('bad_file', `cannot make ${folder}: ${problem}`);
  if (statOf(folder) && !isFolder(folder)) throw refuse('there is a file of that name');
  const template = TEMPLATES[kind];
  if (!template) return { files: write(folder, editorFiles()), next: [] };
  const name = path.basename(path.resolve(folder));
  if (!isPlainName(name) || name.includes('"'))
    throw refuse('a name has up to 100 letters, and no :, \\ or "');
  if (namesIn(folder).some((each) => !each.startsWith('.'))) throw refuse('the folder is not empty');
  // A bare word would be taken for an installed map of that name.
  const place = /[\\/]|^\.+$/.test(folder) ? folder.replace(/[\\/]+$/, '') : `./${folder}`;
  return { files: write(folder, template.files(name, packNameFor(name))), next: template.next(place, name) };
}
