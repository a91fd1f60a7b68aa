import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { SqlArchive } from '../../src/server/archive/sql-archive.js';
import { openStorage } from '../../src/server/storage.js';
import { migrate, MIGRATIONS } from '../../src/server/store/migrations.js';
import { SqliteConnection } from '../../src/server/store/sqlite-connection.js';
import { SqliteFile } from '../../src/server/store/sqlite-file.js';
import { TAIL_ROWS } from '../../src/server/store/sqlite-journal.js';
import { SqliteStore } from '../../src/server/store/sqlite.js';
import { scratchFolder } from '../support/command-line.js';
import { bundle, day, match, replay, room, SQLITE_DAMAGE, storeContract } from '../support/store-contract.js';

const storeOn = (file, options) => new SqliteStore(file, new SqlArchive(file), options);

storeContract(
  'SQLite',
  (log) => openStorage({}, log),
  (store, kind, id) => store.file.connection.run(SQLITE_DAMAGE[kind], [id]),
);

describe('a SQLite folder', () => {
  test('is in WAL mode, takes one server, and can be read beside it but not written', async () => {
    const folder = path.join(scratchFolder(), 'a #1? 100%');
    const first = await SqliteFile.open(folder);
    expect(first.connection.pragma('journal_mode')).toBe('wal');
    await expect(SqliteFile.open(folder)).rejects.toThrow('another server is using it');
    const reader = SqliteFile.read(folder);
    expect(() => reader.connection.exec('DELETE FROM rooms')).toThrow('readonly');
    reader.close();
    first.close();
    (await SqliteFile.open(folder)).close();
    expect(fs.readdirSync(folder)).toContain('hogstep.sqlite');
  });

  test('is migrated with its data, and is not opened by an older release', async () => {
    const folder = scratchFolder();
    const file = await SqliteFile.open(folder);
    const { connection } = file;
    connection.exec("INSERT INTO content VALUES ('a', x'01')");
    expect(() =>
      migrate(connection, [...MIGRATIONS, 'ALTER TABLE content ADD size INTEGER; NONSENSE']),
    ).toThrow();
    migrate(connection, [...MIGRATIONS, 'ALTER TABLE content ADD size INTEGER']);
    expect(connection.all('SELECT hash, size FROM content')).toEqual([{ hash: 'a', size: null }]);
    file.close();
    await expect(SqliteFile.open(folder)).rejects.toThrow(`format version ${MIGRATIONS.length + 1}`);
  });

  test('that holds something else is refused and left alone', async () => {
    const [other, junk] = [scratchFolder(), scratchFolder()];
    new SqliteConnection(path.join(other, 'hogstep.sqlite'), 0).exec('CREATE TABLE mine (x)');
    fs.writeFileSync(path.join(junk, 'hogstep.sqlite'), 'x'.repeat(500));
    await expect(SqliteFile.open(other)).rejects.toThrow('some other program');
    await expect(SqliteFile.open(junk)).rejects.toThrow(
      `cannot open the store in ${junk}: file is not a database`,
    );
    expect(fs.readFileSync(path.join(junk, 'hogstep.sqlite'), 'utf8')).toHaveLength(500);
  });

  test.skipIf(process.platform !== 'linux')('says so if its folder cannot be made', async () => {
    await expect(SqliteFile.open('/proc/no/store')).rejects.toThrow('cannot make the folder /proc/no');
  });

  test.each([
    ['a new file', () => {}],
    ['a file of release 1', (file) => migrate(new SqliteConnection(file, 0), MIGRATIONS.slice(0, 1))],
  ])('shrinks after pruning, as %s', async (_, make) => {
    const folder = scratchFolder();
    make(`${folder}/hogstep.sqlite`);
    const { store, archive, close } = await openStorage({ store: folder });
    onTestFinished(close);
    await store.saveRoom(room('r'), bundle);
    const large = { ...replay, inputs: Array(1000).fill('x'.repeat(50)) };
    for (let n = 0; n < 250; n++) await archive.saveMatch(match(`m${n}`, 1), large, true);
    const size = () => fs.statSync(`${folder}/hogstep.sqlite`).size;
    expect(size()).toBeGreaterThan(8e6);
    await archive.prune(day(2));
    expect(size()).toBeLessThan(3e5);
  });

  test('commits the writes of one moment together', async () => {
    const commits = [];
    const store = storeOn(await SqliteFile.open(), { soon: (commit) => commits.push(commit) });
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
    const [file, commits] = [await SqliteFile.open(), []];
    const store = storeOn(file, { soon: (commit) => commits.push(commit) });
    const commit = async (count = Infinity) => {
      for (; count > 0 && commits.length > 0; count--) {
        commits.shift()();
        await new Promise(setImmediate);
      }
    };
    for (let n = 0; n < LENGTH; n++)
      for (const room of ROOMS) void store.appendJournal(room, 'm', n, entry(room, n));
    await commit();
    const count = (table) => file.connection.column(`SELECT count(*) FROM ${table}`)[0];
    return { file, store, commit, count };
  }

  test.each([1, 2, 5, Infinity])('are whole after %d commits, also for the next server', async (commits) => {
    const { file, store, commit, count } = await filled();
    void store.appendJournal('a', 'm', 7, entry('a', -7));
    await commit(commits);
    for (const reader of [store, storeOn(file)]) {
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
    file.connection.pragma('query_only = ON');
    await commit();
    file.connection.pragma('query_only = OFF');
    for (let n = 0; n < TAIL_ROWS; n++) void store.appendJournal('d', 'm', 0, entry('a', 0));
    await commit();
    void store.appendJournal('d', 'm', 0, entry('a', 0));
    await commit();
    expect(file.connection.column('SELECT DISTINCT room FROM journal_tail')).toEqual(['d']);
    for (const room of ROOMS) expect(await store.readJournal(room, 'm')).toEqual(journal(room));
  });
});
