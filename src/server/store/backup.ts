import fs from 'node:fs';
import path from 'node:path';
import { HogstepError } from '../../encoding/errors.js';
import { fileProblem } from '../../node/read-file.js';
import { requireWritable } from '../../node/write-file.js';
import { randomId } from '../secrets.js';
import { SqliteFile, storeFileIn } from './sqlite-file.js';

/**
 * Copies a store as it is at one moment, however busy its server is, and gives the size of the copy. SQLite's
 * `.backup` would start again at each write. An earlier backup is replaced only by a whole one.
 */
export function backUp(folder: string, target: string): number {
  requireWritable(target);
  const file = SqliteFile.read(folder);
  const partial = path.resolve(`${target}.${randomId()}.partial`);
  try {
    const place = path.join(fs.realpathSync(path.dirname(target)), path.basename(target));
    const own = [storeFileIn(fs.realpathSync(folder)), path.join(fs.realpathSync(folder), 'lock')];
    if (own.includes(place.replace(/-(wal|shm|journal)$/, ''))) throw new Error('it is a file of the store');
    // It holds addresses and the hashes of passwords.
    fs.writeFileSync(partial, '', { mode: 0o600, flag: 'wx' });
    file.connection.run('VACUUM INTO ?', [partial]);
    const written = fs.openSync(partial, 'r+');
    fs.fsyncSync(written);
    fs.closeSync(written);
    fs.renameSync(partial, target);
    return fs.statSync(target).size;
  } catch (error) {
    fs.rmSync(partial, { force: true });
    throw new HogstepError('bad_file', `cannot back the store up to ${target}: ${fileProblem(error)}`);
  } finally {
    file.close();
  }
}
