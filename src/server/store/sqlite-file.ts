import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Logger } from 'pino';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import { makeFolder } from '../../node/write-file.js';
import { migrateArchive } from '../archive/migrations.js';
import type { Sql, SqlDatabase } from '../archive/tables.js';
import { migrate, versionOf } from './migrations.js';
import { SqliteConnection } from './sqlite-connection.js';

const INCREMENTAL = 2;
/** So few that the rooms are not held up. */
const PAGES_FREED_AT_ONCE = 500;
const MAX_IDLE_WAL_BYTES = 16 * 1024 * 1024;

export const storeFileIn = (folder: string): string => path.join(folder, 'hogstep.sqlite');

/**
 * Keeps a second server out of a folder. The lock is on a file of its own, so that backups can
 * read the store, and the system lifts it when the process dies.
 */
function lock(folder: string): SqliteConnection {
  const guard = new SqliteConnection(pathToFileURL(path.join(folder, 'lock')).href, 1000);
  try {
    guard.exec('BEGIN EXCLUSIVE');
    return guard;
  } catch (error) {
    guard.close();
    throw (error as { code?: string }).code === 'SQLITE_BUSY'
      ? new Error('another server is using it')
      : error;
  }
}

/** A store's one SQLite file, which holds its live rooms and its archive. */
export class SqliteFile implements SqlDatabase {
  readonly kind = 'sqlite';
  readonly sql: Sql;

  private constructor(
    readonly connection: SqliteConnection,
    private readonly guard?: SqliteConnection,
  ) {
    this.sql = connection.sql;
  }

  /** Opens it for a server, and migrates it. Without a folder, it is in memory. */
  static async open(folder: string | undefined, log?: Logger): Promise<SqliteFile> {
    let guard, connection;
    try {
      if (folder !== undefined) makeFolder(folder, 0o700);
      guard = folder === undefined ? undefined : lock(folder);
      connection = new SqliteConnection(
        folder === undefined ? ':memory:' : pathToFileURL(storeFileIn(folder)).href,
        100,
      );
      const file = new SqliteFile(connection, guard);
      await file.prepare(log);
      return file;
    } catch (error) {
      for (const each of [connection, guard]) each?.close();
      throw new HogstepError(
        'bad_store',
        `cannot open the store in ${folder ?? 'memory'}: ${messageOf(error)}`,
      );
    }
  }

  /** Opens it beside its server, which may be of an earlier release. This takes no lock and migrates nothing. */
  static read(folder: string): SqliteFile {
    let connection;
    try {
      if (!fs.statSync(storeFileIn(folder), { throwIfNoEntry: false })?.isFile())
        throw new Error('it has no hogstep.sqlite');
      connection = new SqliteConnection(`${pathToFileURL(storeFileIn(folder)).href}?mode=ro`, 5000);
      if (versionOf(connection) === 0) throw new Error('it is empty');
      return new SqliteFile(connection);
    } catch (error) {
      connection?.close();
      throw new HogstepError('bad_store', `cannot open the store in ${folder}: ${messageOf(error)}`);
    }
  }

  /** Its one connection does one thing at a time. */
  lockContent(): Promise<void> {
    return Promise.resolve();
  }

  async shrink(): Promise<void> {
    const { connection } = this;
    // Each step waits for a turn of its own, as none may fall into another's transaction.
    await setImmediate();
    if (connection.pragma('auto_vacuum') !== INCREMENTAL) return;
    for (let free = connection.pragma('freelist_count') as number; free > 0; free -= PAGES_FREED_AT_ONCE) {
      connection.pragma(`incremental_vacuum(${PAGES_FREED_AT_ONCE})`);
      // The file is cut when the log is written back.
      connection.pragma('wal_checkpoint(PASSIVE)');
      await setImmediate();
    }
  }

  explain(error: unknown): string {
    return `the store cannot be used: ${messageOf(error)}`;
  }

  close(): void {
    try {
      // The driver lets go of the file only when its statements are collected, too late to do this.
      if (this.guard) this.connection.pragma('wal_checkpoint(TRUNCATE)');
    } catch {
      // The next server reads the log instead.
    }
    this.connection.close();
    this.guard?.close();
  }

  private async prepare(log: Logger | undefined): Promise<void> {
    const { connection } = this;
    const isNew = versionOf(connection) === 0;
    const canShrink = connection.pragma('auto_vacuum') === INCREMENTAL;
    if (!canShrink) connection.pragma('auto_vacuum = INCREMENTAL');
    migrate(connection);
    await migrateArchive(this);
    try {
      // A file of release 1 can shrink only after it has been written anew, which takes as much space again.
      if (!isNew && !canShrink) connection.exec('VACUUM');
    } catch (error) {
      log?.warn({ cause: messageOf(error) }, 'the store was not vacuumed, so its file will not shrink');
    }
    connection.pragma('journal_mode = WAL');
    connection.pragma('synchronous = NORMAL');
    connection.pragma(`journal_size_limit = ${MAX_IDLE_WAL_BYTES}`);
  }
}
