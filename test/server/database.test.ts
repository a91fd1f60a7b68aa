import { expect, onTestFinished, test, vi } from 'vitest';
import { openStorage } from '../../src/server/storage.js';
import { hogstep, scratchFolder } from '../support/command-line.js';
import { describeWithPostgres } from '../support/postgres.js';
import { describeWithRedis, freePort, startRedis } from '../support/redis.js';
import {
  bundle,
  day,
  ids,
  match,
  replay,
  report,
  room,
  SQLITE_DAMAGE,
  storeContract,
} from '../support/store-contract.js';

const DAMAGE = {
  match: "UPDATE matches SET record = '\\x80' WHERE id = $1",
  report: "UPDATE reports SET record = '' WHERE id = $1",
  content: "UPDATE content SET bytes = '\\x00' WHERE hash = $1",
};

const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 100 });

async function open(places) {
  const storage = await openStorage(places);
  let closing;
  const close = () => (closing ??= storage.close());
  onTestFinished(close);
  return { ...storage, close };
}

describeWithPostgres('an archive in PostgreSQL', (postgres) => {
  let latest;
  storeContract(
    'PostgreSQL',
    async (log) => {
      const storage = await openStorage({ database: (latest = await postgres.database()).url }, log);
      // However slow the machine, a record has arrived when its write resolves.
      storage.archive.briefly = (forward) => forward();
      return storage;
    },
    async (store, kind, id) => {
      if (kind in DAMAGE) await latest.query(DAMAGE[kind], id);
      store.file.connection.run(SQLITE_DAMAGE[kind], [id]);
    },
  );

  test('is migrated by several nodes at once, and not used by an older release', async () => {
    const { url, query } = await postgres.database();
    const nodes = await Promise.all([1, 2, 3, 4].map(() => open({ database: url })));
    for (const { archive } of nodes) expect(await archive.listMatches({ limit: 1 })).toEqual([]);
    await query("INSERT INTO archive_migrations VALUES ('999 later', '2100')");
    await expect(open({ database: url })).rejects.toThrow('a newer release has migrated it');
  });

  test('that is away lets results wait, also through a restart, and then gets each once', async () => {
    const { url, query } = await postgres.database();
    const places = { store: scratchFolder(), database: url };
    const first = await open(places);
    await first.store.saveRoom(room('r'), bundle);
    await postgres.stop();
    for (const n of [1, 2, 2]) await first.archive.saveMatch(match(`m${n}`, n), replay, true);
    await first.archive.saveReport(report('d', 1), new Uint8Array([1]));
    await first.store.deleteRoom('r');
    await expect(first.archive.listMatches({ limit: 9 })).rejects.toMatchObject({ code: 'store_failed' });
    await first.close();

    const { archive } = await open(places);
    expect((await archive.readMatch('m1')).replay).toEqual(replay);
    await eventually(() => expect(archive.backlog).toBe(2));
    await postgres.start();
    await eventually(() => expect(archive.backlog).toBe(0));
    expect(ids(await query('SELECT id FROM matches ORDER BY id'))).toEqual(['m1', 'm2']);
    expect(ids(await query('SELECT id FROM reports'))).toEqual(['d']);
    expect(await query('SELECT hash FROM content')).toEqual([{ hash: bundle.files[0].hash }]);
  });

  test('that has never answered stops the start, and its password is not shown', async () => {
    const url = (await postgres.database()).url.replace('hogstep@', 'hogstep:hunter2@');
    for (const [database, status, cause] of [
      [`postgres://a:hunter2@127.0.0.1:${await freePort()}/b`, 1, 'ECONNREFUSED'],
      [`${url}x`, 1, 'does not exist'],
      ['postgres://a:hunter2/x@127.0.0.1/b', 2, 'in the password escaped'],
    ]) {
      const ended = await hogstep('serve', '--port', 0, '--database', database);
      expect(ended).toMatchObject({ status, stderr: expect.stringContaining(cause) });
      expect(ended.stderr).not.toContain('hunter2');
    }
  });

  describeWithRedis('beside a Redis that has matches', () => {
    test('takes them over in order, by two nodes that are interrupted, and frees the memory', async () => {
      const [redis, { url, query }] = [await startRedis(), await postgres.database()];
      const before = await open({ redis: redis.url });
      await before.store.saveRoom(room('r'), bundle);
      const saved = Array.from({ length: 120 }, (_, n) => match(`m${n}`, n + 1));
      for (const [n, record] of saved.entries()) await before.archive.saveMatch(record, replay, n % 2 === 0);
      await before.store.deleteRoom('r');

      const places = { redis: redis.url, database: url };
      const cutShort = await open(places);
      // It stops between giving a match to the database and dropping it from Redis.
      const stopped = new Promise((resolve) => {
        cutShort.archive.local.dropMatch = () => (resolve(), Promise.reject(new Error('killed')));
      });
      await stopped;
      await cutShort.close();
      const [{ archive }] = await Promise.all([open(places), open(places)]);
      await eventually(async () => expect(await before.archive.countMatches()).toBe(0));
      await archive.prune(day(0));

      expect(await query('SELECT count(*)::int FROM matches')).toEqual([{ count: 120 }]);
      expect(await archive.listMatches({ limit: 99 })).toEqual(saved.filter((_, n) => n % 2 === 0).reverse());
      expect(await archive.readContent(bundle.files[0].hash)).toEqual(bundle.files[0].bytes);
      const keys = await redis.client().keys('*');
      expect(keys.sort()).toEqual(['hogstep:database', 'hogstep:format', 'hogstep:serial']);
    });
  });
});
