import path from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import { makeFolder } from '../../node/write-file.js';
import { migrate } from './migrations.js';

export interface OpenDatabase {
  database: Database;
  close(): void;
}

/**
 * Keeps a second server out of a folder. The lock is on a file of its own, so that backups can
 * read the store, and the system lifts it when the process dies.
 */
function lock(folder: string): Database {
  const guard = new Sqlite(path.join(folder, 'lock'), { timeout: 1000 });
  try {
    return guard.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    guard.close();
    throw (error as { code?: string }).code === 'SQLITE_BUSY'
      ? new Error('another server is using it')
      : error;
  }
}

/** Without a folder, the database is in memory. A reader takes no lock and creates nothing. */
export function openDatabase(folder: string | undefined, readonly = false): OpenDatabase {
  const opened: Database[] = [];
  const close = () => opened.forEach((each) => each.close());
  try {
    if (folder !== undefined && !readonly) {
      makeFolder(folder, 0o700);
      opened.push(lock(folder));
    }
    const file = folder === undefined ? ':memory:' : path.join(folder, 'hogstep.sqlite');
    const database = new Sqlite(file, { readonly, timeout: 100 });
    opened.unshift(database);
    migrate(database);
    if (!readonly) database.pragma('journal_mode = WAL');
    database.pragma('synchronous = NORMAL');
    return { database, close };
  } catch (error) {
    close();
    throw new HogstepError('bad_store', `cannot open the store in ${folder}: ${messageOf(error)}`);
  }
}
