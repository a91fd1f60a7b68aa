import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { migrate, MIGRATIONS } from '../../src/server/store/migrations.js';
import { openDatabase } from '../../src/server/store/sqlite-file.js';
import { TAIL_ROWS } from '../../src/server/store/sqlite-journal.js';
import { SqliteStore } from '../../src/server/store/sqlite.js';
import { scratchFolder } from '../support/command-line.js';
import { storeContract } from '../support/store-contract.js';

const DAMAGE = {
  room: 'UPDATE rooms SET record = substr(record, 1, 50) WHERE id = ?',
  match: "UPDATE matches SET record = x'80' WHERE id = ?",
  report: "UPDATE reports SET record = x'' WHERE id = ?",
  content: "UPDATE content SET bytes = x'00' WHERE hash = ?",
  journal: "DELETE FROM journal_tail WHERE room = ? AND entry LIKE '[1,%'",
};

storeContract(
  'SQLite',
  (log) => new SqliteStore(openDatabase(undefined), { log }),
  (store, kind, id) => store.file.database.prepare(DAMAGE[kind]).run(id),
);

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

  test.skipIf(process.platform !== 'linux')('says so if its folder cannot be made', () => {
    expect(() => openDatabase('/proc/no/store')).toThrow('cannot make the folder /proc/no');
  });

  test('commits the writes of one moment together', async () => {
    const commits = [];
    const store = new SqliteStore(openDatabase(undefined), { soon: (commit) => commits.push(commit) });
    const writes = [0, 1, 2].map((n) => store.appendJournal('r', 'm', n, { inputs: [], horizon: n }));
    expect(commits).toHaveLength(1);
    commits[0]();
    await Promise.all(writes);
    expect(await store.readJournal('r', 'm')).toHaveLength(3);
  });
});

describe('SQLite journals that are being filed', () => {
  const ROOMS = ['a', 'b', 'c'];
  const LENGTH = TAIL_ROWS / ROOMS.length;
  const entry = (room, n) => ({
    inputs: [{ tick: n, team: ROOMS.indexOf(room), input: { type: 'switch' } }],
    horizon: n,
  });
  const journal = (room) => Array.from({ length: LENGTH }, (_, n) => entry(room, n));

  /** A store with a full tail, whose next entry starts the filing. */
  async function filled() {
    const [file, commits] = [openDatabase(undefined), []];
    const store = new SqliteStore(file, { soon: (commit) => commits.push(commit) });
    const commit = async (count = Infinity) => {
      for (; count > 0 && commits.length > 0; count--) {
        commits.shift()();
        await new Promise(setImmediate);
      }
    };
    for (let n = 0; n < LENGTH; n++)
      for (const room of ROOMS) void store.appendJournal(room, 'm', n, entry(room, n));
    await commit();
    const count = (table) => file.database.prepare(`SELECT count(*) FROM ${table}`).pluck().get();
    return { file, store, commit, count };
  }

  test.each([1, 2, 5, Infinity])('are whole after %d commits, also for the next server', async (commits) => {
    const { file, store, commit, count } = await filled();
    void store.appendJournal('a', 'm', 7, entry('a', -7));
    await commit(commits);
    for (const reader of [store, new SqliteStore(file)]) {
      expect(await reader.readJournal('a', 'm')).toEqual(journal('a').with(7, entry('a', -7)));
      expect(await reader.readJournal('c', 'm')).toEqual(journal('c'));
    }
    await commit();
    expect([count('journal'), count('journal_tail')]).toEqual([3, 1]);
  });

  test('leave nothing of a room that closes meanwhile', async () => {
    const { store, commit, count } = await filled();
    void store.appendJournal('a', 'm', LENGTH, entry('a', LENGTH));
    for (const room of ROOMS) void store.deleteRoom(room);
    await commit();
    expect([count('journal'), count('journal_tail')]).toEqual([0, 0]);
  });

  test('lose nothing if the disk fails meanwhile', async () => {
    const { file, store, commit } = await filled();
    void store.appendJournal('a', 'm', 0, entry('a', 0));
    await commit(1);
    file.database.pragma('query_only = ON');
    await commit();
    file.database.pragma('query_only = OFF');
    for (let n = 0; n < TAIL_ROWS; n++) void store.appendJournal('d', 'm', 0, entry('a', 0));
    await commit();
    void store.appendJournal('d', 'm', 0, entry('a', 0));
    await commit();
    expect(file.database.prepare('SELECT DISTINCT room FROM journal_tail').pluck().all()).toEqual(['d']);
    for (const room of ROOMS) expect(await store.readJournal(room, 'm')).toEqual(journal(room));
  });
});
