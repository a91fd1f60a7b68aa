import { once } from 'node:events';
import fs from 'node:fs';
import tls from 'node:tls';
import * as sdk from 'hogstep/client';
import { createServer } from 'hogstep/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parseRedisUrl } from '../../src/node/redis-url.js';
import { openRedis } from '../../src/server/cluster/index.js';
import { queueRunner } from '../../src/tournament/queue/runner.js';
import { startWorker } from '../../src/tournament/queue/worker.js';
import { hogstep, ROOT, scratchFolder, start } from '../support/command-line.js';
import { describeWithRedis, freePort, startRedis, startSentinel } from '../support/redis.js';
import { connectWith, getJson } from '../support/releases.js';
import { ISLET, ISLET_SETTINGS } from '../support/virtual-server.js';

const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });
const open = async (url) => (await openRedis(url)).store.close();

async function nodeOn(url, more) {
  const data = [scratchFolder({ 'Maps/Islet/map.lua': ISLET })];
  const options = { port: 0, logLevel: 'silent', speed: 20, threads: 1, workers: 1, data };
  const node = await createServer({ ...options, redis: url, ...more });
  onTestFinished(() => node.close());
  return node;
}

async function playBetween(a, b) {
  const clients = [await connectWith(sdk, a.url), await connectWith(sdk, b.url)];
  await clients[1].joinRoom((await clients[0].createRoom({ settings: ISLET_SETTINGS })).id);
  for (const client of clients) await client.sit().then(() => client.ready());
  await clients[0].start();
  await Promise.all(clients.map((client) => client.finished()));
  return clients;
}

describe('the URL of a Redis', () => {
  test.each([
    ['redis://host', { host: 'host', port: 6379 }],
    ['redis://[::1]:7000/3?family=6', { host: '::1', port: 7000, db: 3, family: 6 }],
    ['redis://host:1?password=a@b&db=2', { host: 'host', password: 'a@b', db: '2' }],
    ['redis://ann:top%25%2Fsecret@host/', { username: 'ann', password: 'top%/secret' }],
    ['redis://ann:12/34@host', { host: 'host', username: 'ann', password: '12/34' }],
    ['redis://ann:12?3#4@host', { host: 'host', password: '12?3#4' }],
    ['redis://:a@b:c%@host/0', { host: 'host', password: 'a@b:c%' }],
    ['rediss://host', { tls: { servername: 'host' } }],
    [
      'rediss+sentinel://:a/b@one,[::1]:7/main/2?sentinelPassword=c',
      {
        sentinels: [
          { host: 'one', port: 26379 },
          { host: '::1', port: 7 },
        ],
        ...{ name: 'main', db: 2, password: 'a/b', sentinelPassword: 'c', enableTLSForSentinelMode: true },
      },
    ],
  ])('%s is read, and named without its secrets', (url, options) => {
    const address = parseRedisUrl(url);
    expect(address.options).toMatchObject(options);
    expect(address.name).not.toMatch(/[@?]|ann/);
  });

  test.each([
    'host:6379',
    'redis://',
    'redis://:secret',
    'redis://host:70000',
    'redis://host/name',
    'redis://host?family=5',
    'redis://one,two',
    'redis+sentinel://host',
  ])('%s is refused', (url) => expect(parseRedisUrl(url)).toBeUndefined());

  test('rediss:// sends the name of its host', async () => {
    const names = [];
    const SNICallback = (name, answer) => answer(new Error(`no certificate for name ${names.push(name)}`));
    const server = tls.createServer({ SNICallback }).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    await expect(open(`rediss://localhost:${server.address().port}?family=4`)).rejects.toThrow('cannot use');
    expect(names).toEqual(['localhost']);
  });
});

describeWithRedis('a Redis', () => {
  test('takes a password that is not encoded, or says to encode one that looks it', async () => {
    const { url } = await startRedis(
      '--requirepass',
      'to/p%se@cret',
      '--user',
      'ann',
      'on',
      '>a%20b',
      '+@all',
    );
    await open(`${url.replace('//', '//:to/p%se@cret@')}/0?family=4`);
    const { message } = await open(url.replace('//', '//ann:a%20b@')).catch((error) => error);
    expect(message).toMatch(/WRONGPASS.*%25/);
    expect(message).not.toMatch(/a(%20| )b/);
  });

  test('is found through the first Sentinel that answers, and refused with the cause if not', async () => {
    const { url, replica } = await startSentinel();
    const absent = `127.0.0.1:${await freePort()}`;
    await open(`${url.replace('//', `//${absent},`)}/1`);
    await expect(open(url.replace('main', 'other'))).rejects.toThrow('knows no primary of that name');
    await expect(open(`redis+sentinel://${absent}/main`)).rejects.toThrow('no Sentinel can be reached');
    await expect(open(replica.url)).rejects.toThrow('is a read-only replica');
  });

  test('that is full lets a node start, and prune it', async () => {
    const redis = await startRedis();
    const [first, client] = [await nodeOn(redis.url), redis.client()];
    await playBetween(first, first);
    await first.close();
    const [id] = await client.zrange('hogstep:matches', 0, -1);
    await client.zadd('hogstep:matches', 1, id);
    await client.config('SET', 'maxmemory', 1);
    const { url } = await nodeOn(redis.url);
    await eventually(async () => expect(await client.exists(`hogstep:match:${id}`)).toBe(0));
    const host = await connectWith(sdk, url);
    await expect(host.createRoom({ settings: ISLET_SETTINGS })).rejects.toThrow(/OOM/);
    await client.config('SET', 'maxmemory', 0);
    expect(await host.createRoom({ settings: ISLET_SETTINGS })).toMatchObject({ phase: 'lobby' });
  });
});

describeWithRedis("Redis's ACL", () => {
  const TOURNAMENT = ['tournament', '--bots', 'idle,level1', '--games', 2, '--max-ticks', 100];

  /** The rules that docs/scaling.md gives for a user. */
  function documented(user) {
    const text = fs.readFileSync(`${ROOT}/docs/scaling.md`, 'utf8');
    return new RegExp(`^user ${user} on >PASSWORD (.*)$`, 'm').exec(text)[1].split(' ');
  }

  async function restricted(rules) {
    const redis = await startRedis();
    const admin = redis.client();
    await admin.acl('SETUSER', 'ann', 'on', '>hunter2', ...rules);
    // ioredis introduces itself with CLIENT SETINFO, and minds no refusal.
    const denials = async () =>
      (await admin.acl('LOG'))
        .map((entry) => entry[entry.indexOf('object') + 1])
        .filter((name) => name !== 'client|setinfo');
    return { url: `${redis.url.replace('//', '//ann:hunter2@')}/1`, admin, denials };
  }

  test('as documented is enough for nodes', async () => {
    const { url, denials } = await restricted(documented('hogstep'));
    const [a, b] = [await nodeOn(url), await nodeOn(url)];
    await playBetween(a, b);
    await a.close();
    await eventually(async () => expect(await getJson(b.url, '/healthz')).toMatchObject({ rooms: 1 }));
    expect([(await getJson(b.url, '/api/matches')).length, await denials()]).toEqual([1, []]);
  });

  test('as documented has every command of the scripts', () => {
    const scripts = fs.readFileSync(`${ROOT}/src/server/store/redis-scripts.ts`, 'utf8');
    const used = [...scripts.matchAll(/redis\.call\('(\w+)'/g)].map(([, name]) => `+${name.toLowerCase()}`);
    expect(documented('hogstep')).toEqual(expect.arrayContaining(used));
  });

  test('as documented is enough for a tournament, even without the dangerous commands', async () => {
    const { url, admin, denials } = await restricted([...documented('tournaments'), '-@dangerous']);
    const worker = start(['worker', '--redis', url, '--workers', 1]);
    expect(await hogstep(...TOURNAMENT, '--redis', url, '--replays', scratchFolder())).toMatchObject({
      status: 0,
    });
    expect((await denials()).sort()).toEqual(['client|list', 'info']);

    await admin.acl('SETUSER', 'ann', '-rpoplpush');
    const { status, stderr } = await worker.done;
    expect([status, stderr.trim().split('\n').at(-1)]).toEqual([
      1,
      expect.stringMatching(/^hogstep: cannot use Redis/),
    ]);
  });

  test.each([
    ['a node', (url) => nodeOn(url), ['-xadd', '-smove'], 'must allow smove, xadd on'],
    ['a node', (url) => nodeOn(url), ['resetchannels'], 'must allow publish, subscribe on'],
    ['a node', (url) => nodeOn(url), ['-@scripting'], /NOPERM.*eval/],
    ['a worker', (url) => startWorker(url, { threads: 1, bots: [] }), ['-@blocking'], 'bzpopmin, xread on'],
    ['a tournament', (url) => queueRunner(url, 1), ['resetkeys', '~other:*'], /must allow .* on hogstep:\*/],
  ])('that lacks something stops %s at its start, and says what', async (_, begin, rules, cause) => {
    const { url } = await restricted(['~*', '&*', '+@all', ...rules]);
    const error = await begin(url).catch((error) => error);
    expect(error).toMatchObject({ code: 'bad_store', message: expect.stringMatching(cause) });
    expect(error.message).not.toContain('hunter2');
  });
});
