import { HogstepError } from '../../encoding/errors.js';
import type { SqliteConnection } from './sqlite-connection.js';

/** "HOGD", which tells a store from other SQLite files. */
const APPLICATION_ID = 0x484f4744;

/** Entry n takes a store from version n to n + 1. Released entries never change. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE content (hash TEXT PRIMARY KEY, bytes BLOB NOT NULL) STRICT;
   CREATE TABLE uses (owner TEXT NOT NULL, hash TEXT NOT NULL, PRIMARY KEY (owner, hash)) STRICT, WITHOUT ROWID;
   CREATE INDEX uses_by_hash ON uses (hash);
   CREATE TABLE rooms (id TEXT PRIMARY KEY, content_hash TEXT NOT NULL, record BLOB NOT NULL) STRICT;
   CREATE TABLE journal (serial INTEGER PRIMARY KEY, room TEXT NOT NULL, match TEXT NOT NULL, entries TEXT NOT NULL) STRICT;
   CREATE INDEX journal_by_room ON journal (room, match);
   CREATE TABLE journal_tail (serial INTEGER PRIMARY KEY, room TEXT NOT NULL, match TEXT NOT NULL, entry TEXT NOT NULL) STRICT;
   CREATE TABLE checkpoints (room TEXT PRIMARY KEY, match TEXT NOT NULL, bytes BLOB NOT NULL) STRICT;
   CREATE TABLE matches (
     serial INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, listed INTEGER NOT NULL, ended_at TEXT NOT NULL,
     record BLOB NOT NULL, replay BLOB NOT NULL
   ) STRICT;
   CREATE INDEX matches_listed ON matches (listed, serial);
   CREATE INDEX matches_by_age ON matches (ended_at);
   CREATE TABLE reports (id TEXT PRIMARY KEY, created_at TEXT NOT NULL, record BLOB NOT NULL, bytes BLOB NOT NULL) STRICT;`,
  // From here on the archive's tables have migrations of their own, which release 1 must not write past.
  '',
];

/** 0 for an empty database. Throws for one that this release must leave alone. */
export function versionOf(connection: SqliteConnection, migrations = MIGRATIONS): number {
  const version = connection.pragma('user_version') as number;
  const isEmpty = connection.all('SELECT 1 FROM sqlite_schema LIMIT 1').length === 0;
  if (!isEmpty && connection.pragma('application_id') !== APPLICATION_ID) {
    throw new HogstepError('bad_store', 'it is a database of some other program');
  }
  if (version > migrations.length) {
    throw new HogstepError(
      'bad_store',
      `it has format version ${version}; this release reads up to ${migrations.length}`,
    );
  }
  return version;
}

export function migrate(connection: SqliteConnection, migrations = MIGRATIONS): void {
  const version = versionOf(connection, migrations);
  if (version === migrations.length) return;
  connection.transaction(() => {
    for (const migration of migrations.slice(version)) connection.exec(migration);
    connection.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
  });
}
