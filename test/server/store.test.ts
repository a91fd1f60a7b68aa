import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { migrate, MIGRATIONS } from '../../src/server/store/migrations.js';
import { openDatabase } from '../../src/server/store/sqlite-file.js';
import { SqliteStore } from '../../src/server/store/sqlite.js';
import { scratchFolder } from '../support/command-line.js';
import { storeContract } from '../support/store-contract.js';

storeContract('SQLite', () => new SqliteStore(openDatabase(undefined)));

describe('a SQLite folder', () => {
  test('is in WAL mode, takes one server, and can be read beside it', () => {
    const folder = scratchFolder();
    const first = openDatabase(folder);
    expect(first.database.pragma('journal_mode', { simple: true })).toBe('wal');
    expect(() => openDatabase(folder)).toThrow('another server is using it');
    openDatabase(folder, true).close();
    first.close();
    openDatabase(folder).close();
  });

  test('is migrated with its data, and is not opened by an older release', () => {
    const folder = scratchFolder();
    const { database, close } = openDatabase(folder);
    database.exec("INSERT INTO content VALUES ('a', x'01')");
    expect(() =>
      migrate(database, [...MIGRATIONS, 'ALTER TABLE content ADD size INTEGER; NONSENSE']),
    ).toThrow();
    migrate(database, [...MIGRATIONS, 'ALTER TABLE content ADD size INTEGER']);
    expect(database.prepare('SELECT hash, size FROM content').all()).toEqual([{ hash: 'a', size: null }]);
    close();
    expect(() => openDatabase(folder)).toThrow(`format version ${MIGRATIONS.length + 1}`);
  });

  test('that holds something else is refused and left alone', () => {
    const [other, junk] = [scratchFolder(), scratchFolder()];
    new Sqlite(path.join(other, 'hogstep.sqlite')).exec('CREATE TABLE mine (x)').close();
    fs.writeFileSync(path.join(junk, 'hogstep.sqlite'), 'x'.repeat(500));
    expect(() => openDatabase(other)).toThrow('some other program');
    expect(() => openDatabase(junk)).toThrow(`cannot open the store in ${junk}: file is not a database`);
    expect(fs.readFileSync(path.join(junk, 'hogstep.sqlite'), 'utf8')).toHaveLength(500);
  });

  test('commits the writes of one moment together', async () => {
    const commits = [];
    const store = new SqliteStore(openDatabase(undefined), (commit) => commits.push(commit));
    const writes = [0, 1, 2].map((n) => store.appendJournal('r', 'm', n, { inputs: [], horizon: n }));
    expect(commits).toHaveLength(1);
    commits[0]();
    await Promise.all(writes);
    expect(await store.readJournal('r', 'm')).toHaveLength(3);
  });
});
