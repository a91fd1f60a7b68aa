import { expect, onTestFinished, test, vi } from 'vitest';
import { openRedis } from '../../src/server/cluster/index.js';
import { RedisArchive } from '../../src/server/archive/redis-archive.js';
import { openStorage } from '../../src/server/storage.js';
import { RedisLink } from '../../src/server/store/redis-link.js';
import { bundleOf } from '../support/arena.js';
import { hogstep } from '../support/command-line.js';
import { describeWithRedis, freePort, startRedis, startReplicated } from '../support/redis.js';
import { bundle, room, storeContract } from '../support/store-contract.js';

const DAMAGE = {
  room: (client, id) => client.hset(`hogstep:room:${id}`, 'record', 'cut'),
  match: (client, id) => client.hset(`hogstep:match:${id}`, 'record', ''),
  report: (client, id) => client.hdel(`hogstep:report:${id}`, 'record'),
  content: (client, id) => client.append(`hogstep:content:${id}`, '!'),
  journal: (client, id) => client.xdel(`hogstep:journal:${id}`, '2-0'),
};

async function storeOn({ url }, log) {
  const { store } = await openRedis(url, log);
  onTestFinished(() => store.close());
  return store;
}

const archiveOf = (store) => new RedisArchive(store.link, store);
const entry = { inputs: [], horizon: 1 };
const result = { id: 'm', room: 'r', endedAt: new Date(0).toISOString() };
const replay = { files: bundle.manifest() };

describeWithRedis('the Redis store', () => {
  let latest;
  storeContract(
    'Redis',
    async (log) => openStorage({ redis: (latest = await startRedis()).url }, log),
    (_, kind, id) => DAMAGE[kind](latest.client(), id),
  );

  test.each([
    ['saveRoom', room('r'), bundle],
    ['deleteRoom', 'r'],
    ['appendJournal', 'r', 'm', 1, entry],
    ['saveMatch', result, replay, true],
  ])('fences the %s of a node that has lost the room', async (write, ...values) => {
    const redis = await startRedis();
    const [store, client] = [await storeOn(redis), redis.client()];
    await store.saveRoom(room('r', { id: 'm' }), bundle);
    await store.appendJournal('r', 'm', 0, entry);
    await client.hset('hogstep:room:r', 'owner', 'another');
    const before = await client.call('INFO', 'persistence');
    await expect((write in store ? store : archiveOf(store))[write](...values)).rejects.toMatchObject({
      code: 'fenced',
    });
    await store.saveCheckpoint('r', 'm', new Uint8Array(1));
    const changes = (info) => /rdb_changes_since_last_save:\d+/.exec(info)[0];
    expect(changes(await client.call('INFO', 'persistence'))).toBe(changes(before));
  });

  test("writes many rooms' entries with one script, and fences each by itself", async () => {
    const redis = await startRedis();
    const [store, client] = [await storeOn(redis), redis.client()];
    const ids = ['a', 'b', 'c'];
    for (const id of ids) await store.saveRoom(room(id, { id: 'm' }), bundle);
    await client.hset('hogstep:room:b', 'owner', 'another');
    await client.config('RESETSTAT');
    const written = await Promise.allSettled(ids.map((id) => store.appendJournal(id, 'm', 0, entry)));
    expect(written.map(({ reason }) => reason?.code)).toEqual([undefined, 'fenced', undefined]);
    expect((await client.info('commandstats')).match(/eval\w*:calls=\d+/g)).toEqual(['eval:calls=1']);
    expect(await store.readJournal('c', 'm')).toEqual([entry]);
  });

  test('fences a journal with a gap, and a room that Redis has lost', async () => {
    const redis = await startRedis();
    const store = await storeOn(redis);
    for (const id of ['r', 's']) await store.saveRoom(room(id, { id: 'm' }), bundle);
    await expect(store.appendJournal('r', 'm', 1, entry)).rejects.toMatchObject({ code: 'fenced' });
    await redis.client().flushdb();
    await expect(store.saveRoom(room('s'), bundle)).rejects.toMatchObject({ code: 'fenced' });
  });

  test.each([
    ['a journal entry', (store) => store.appendJournal('r', 'm', 0, entry)],
    ['a room', (store) => store.saveRoom(room('r', { id: 'm' }), bundle)],
    ['a question', (store) => store.write('confirm', 'r')],
  ])('does not believe a demoted primary that has lost its room, for %s', async (_, write) => {
    const { primary, replica, stopReplication } = await startReplicated();
    const store = await storeOn(primary);
    await stopReplication();
    await store.saveRoom(room('r', { id: 'm' }), bundle);
    await replica.client().replicaof('NO', 'ONE');
    const client = primary.client();
    await client.replicaof('127.0.0.1', replica.port);
    await vi.waitFor(async () => expect(await client.info()).toMatch(/master_link_status:up/), {
      timeout: 60_000,
    });
    await expect(write(store)).rejects.toMatchObject({ code: 'store_failed' });
    expect(store.held.has('r')).toBe(true);
  });

  /** Redis comes back on a new connection, as it was at some earlier time. */
  async function rewind(redis, store, earlier) {
    const client = redis.client();
    await client.flushdb();
    for (const [key, dump] of earlier) await client.restore(key, 0, dump);
    await client.client('KILL', 'TYPE', 'normal');
    await vi.waitFor(() => store.readContent('any'), { timeout: 30_000 });
    await store.redoLog.review();
    await Promise.all([...store.held.keys()].map((id) => store.confirm(id).catch(() => {})));
  }

  async function dumpOf(client) {
    const keys = (await client.keys('*')).filter((key) => key !== 'hogstep:format');
    return new Map(await Promise.all(keys.map(async (key) => [key, await client.dumpBuffer(key)])));
  }

  async function contentsOf(client) {
    const read = {
      string: (key) => client.get(key),
      hash: (key) => client.hgetall(key),
      set: async (key) => (await client.smembers(key)).sort(),
      zset: (key) => client.zrange(key, 0, -1, 'WITHSCORES'),
      stream: (key) => client.xrange(key, '-', '+'),
    };
    // The lease comes with each renewal. Pruning spares what is listed as unused but has a use.
    const keys = (await client.keys('*')).filter((key) => !/:(format|unused|nodes|lease:.*)$/.test(key));
    const entryOf = async (key) => [key, await read[await client.type(key)](key)];
    return Object.fromEntries(await Promise.all(keys.map(entryOf)));
  }

  test('writes again whatever Redis has lost, from any point on', async () => {
    const redis = await startRedis();
    const [store, client] = [await storeOn(redis), redis.client()];
    const other = bundleOf({ 'a.lua': '' });
    const archive = archiveOf(store);
    const writes = [
      () => store.saveRoom(room('r', { id: 'm' }), bundle),
      () => store.appendJournal('r', 'm', 0, entry),
      () => archive.saveMatch(result, replay, false),
      () => store.saveRoom(room('r', { id: 'n' }), other),
      () => store.appendJournal('r', 'n', 0, entry),
      () => store.appendJournal('r', 'n', 1, { ...entry, horizon: 2 }),
      () => store.saveRoom(room('s', { id: 'o' }), other),
      () => archive.saveMatch({ ...result, id: 'o', room: 's' }, { files: other.manifest() }, true),
      () => store.deleteRoom('s'),
    ];
    const points = [];
    for (const write of writes) {
      points.push(await dumpOf(client));
      await write();
    }
    const whole = await contentsOf(client);
    for (const point of points) {
      await rewind(redis, store, point);
      expect(await contentsOf(client)).toEqual(whole);
    }
  });

  test('does not write again a room that another node has taken, even once it is closed', async () => {
    const redis = await startRedis();
    const [store, heir, client] = [await storeOn(redis), new RedisLink(redis.url), redis.client()];
    for (const id of ['r', 's']) await store.saveRoom(room(id), bundle);
    await heir.connect();
    for (const id of ['r', 's']) await heir.run('locate', id, 'heir', 99, 'gone');
    await heir.run('deleteRoom', 's', 'heir');
    heir.close();
    const theirs = await contentsOf(client);
    await rewind(redis, store, await dumpOf(client));
    expect([await contentsOf(client), store.held.size]).toEqual([theirs, 0]);
  });

  test('keeps nothing of rooms that are closed and matches that are past retention', async () => {
    const redis = await startRedis();
    const store = await storeOn(redis);
    await store.saveRoom(
      { ...room('r'), quickKey: 'q', seats: [{ member: null, bot: null }] },
      bundleOf({ 'a.lua': '' }),
    );
    await store.saveRoom(room('r', { id: 'm' }), bundle);
    await store.appendJournal('r', 'm', 0, entry);
    await store.saveCheckpoint('r', 'm', new Uint8Array(1));
    await archiveOf(store).saveMatch(result, replay, true);
    await archiveOf(store).saveReport({ id: 'd', createdAt: result.endedAt }, new Uint8Array(1));
    await store.deleteRoom('r');
    await archiveOf(store).prune(new Date());
    expect((await redis.client().keys('*')).sort()).toEqual(['hogstep:format', 'hogstep:serial']);
  });

  test('says why a full Redis refuses a write', async () => {
    const redis = await startRedis();
    const store = await storeOn(redis);
    await redis.client().config('SET', 'maxmemory', 1);
    await expect(store.saveRoom(room('r'), bundle)).rejects.toThrow(/Redis refuses: .*OOM/);
  });

  test('a Redis that cannot be used stops the start, and its password is not shown', async () => {
    const [locked, newer] = [await startRedis('--requirepass', 'right'), await startRedis()];
    await newer.client().set('hogstep:format', 2);
    for (const [url, status, cause] of [
      [`redis://:hunter2@127.0.0.1:${await freePort()}`, 1, 'ECONNREFUSED'],
      [locked.url.replace('//', '//:hunter2@'), 1, 'WRONGPASS'],
      [`${newer.url}/99`, 1, 'DB index'],
      [newer.url, 1, 'format version 2'],
      ['http://:hunter2@127.0.0.1', 2, 'must be like redis://'],
    ]) {
      const ended = await hogstep('serve', '--port', 0, '--redis', url);
      expect(ended).toMatchObject({ status, stderr: expect.stringContaining(cause) });
      expect(ended.stderr).not.toContain('hunter2');
    }
  });
});
