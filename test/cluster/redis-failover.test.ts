import * as sdk from 'hogstep/client';
import { createServer } from 'hogstep/server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../support/command-line.js';
import { describeWithPostgres } from '../support/postgres.js';
import { describeWithRedis, startBalancer, startMovingAddress, startSentinel } from '../support/redis.js';
import { connectWith, getBytes, getJson, RELEASES } from '../support/releases.js';
import { ISLET, ISLET_SETTINGS } from '../support/virtual-server.js';

const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });
const texts = (inputs) => inputs.map(({ tick, team, input }) => JSON.stringify([tick, team, input]));

/** The first turn outlasts the test. */
const LONG_TURN = ISLET.replace('4000, 0, 1, 60', '9000000, 0, 999, 0');

const MATCHES = Number(process.env.FAILOVER_MATCHES ?? 9);

async function nodeOn({ url }, results = [], more = {}) {
  const data = [scratchFolder({ 'Maps/Islet/map.lua': LONG_TURN })];
  const onResult = ({ id }) => results.push(id);
  const options = {
    port: 0,
    logLevel: 'silent',
    speed: 4,
    threads: 1,
    workers: 1,
    data,
    onResult,
    maxBusyPercent: 100,
  };
  const node = await createServer({ ...options, redis: url, ...more });
  onTestFinished(() => node.close());
  return node;
}

/** A running match between a client of today's SDK and one of release 1's. */
async function matchOn(hostUrl, guestUrl) {
  const clients = [await connectWith(sdk, hostUrl), await connectWith(await RELEASES[0].sdk(), guestUrl)];
  const [host, guest] = clients;
  const heard = { inputs: [], results: [], removals: [] };
  host.on('frame', ({ inputs }) => heard.inputs.push(...inputs));
  host.on('result', (result) => heard.results.push(result));
  for (const client of clients) client.on('removed', ({ code }) => heard.removals.push(code));
  const { id } = await host.createRoom({ settings: ISLET_SETTINGS, rules: 1 });
  await guest.joinRoom(id);
  for (const client of clients) await client.sit().then(() => client.ready());
  await host.start();
  const confirmed = (submit) => eventually(async () => expect(await submit()).toBeUndefined());

  /** Resolves once both clients have seen a move. */
  async function move() {
    const mover = () => clients.find((client) => client.match.activeTeam === client.team);
    for (const type of ['press', 'release']) await confirmed(() => mover().input({ type, key: 'up' }));
    const { tick } = mover().match;
    await eventually(() => clients.forEach(({ match }) => expect(match.tick).toBeGreaterThanOrEqual(tick)));
  }

  async function end() {
    await confirmed(() => guest.surrender());
    await eventually(() => clients.forEach(({ match }) => expect(match.outcome).not.toBeNull()));
    return host.finished();
  }
  await move();
  return { id, clients, heard, move, end };
}

async function storedInputs({ url }, room) {
  const { id } = (await getJson(url, '/api/matches')).find((match) => match.room === room);
  return texts(sdk.decodeReplay(await getBytes(url, `/api/matches/${id}/replay`)).inputs);
}

describeWithRedis('a failover to a replica that lacks the last writes', () => {
  test.each([
    ['behind one address', startMovingAddress],
    ['under Sentinel', startSentinel],
  ])('%s loses nothing of the nodes that live', async (_, startPair) => {
    const redis = await startPair();
    const results = [];
    const [a, b] = [await nodeOn(redis, results), await nodeOn(redis, results)];
    const [running, closed] = [await matchOn(a.url, b.url), await matchOn(b.url, a.url)];
    await redis.stopReplication();
    await running.move();
    const opened = await matchOn(a.url, b.url);
    await closed.end();
    for (const client of closed.clients) await client.leaveRoom();
    const toReplica = redis.replica.client();
    expect((await toReplica.zrange('hogstep:rooms', 0, -1)).sort()).toEqual([running.id, closed.id].sort());

    await redis.failOver();
    await eventually(async () =>
      expect((await toReplica.zrange('hogstep:rooms', 0, -1)).sort()).toEqual([running.id, opened.id].sort()),
    );
    for (const match of [running, opened]) await match.move().then(match.end);
    const stored = await getJson(b.url, '/api/matches');
    expect(stored.map(({ id }) => id).sort()).toEqual(results.sort());
    expect(stored).toHaveLength(3);
    for (const { id, heard } of [running, opened, closed]) {
      expect(await storedInputs(a, id)).toEqual(texts(heard.inputs));
      expect(heard.results).toMatchObject([{ stateHash: stored.find(({ room }) => room === id).stateHash }]);
    }
    for (const { clients } of [running, opened])
      expect(clients.map(({ desyncs }) => desyncs)).toEqual([0, 0]);
  });

  test('takes the clients of a node that is gone too back to what is left', async () => {
    const redis = await startMovingAddress();
    const gone = await nodeOn(redis);
    const balancer = await startBalancer([gone.port]);
    const start = () => matchOn(balancer.url, balancer.url);
    const [running, ended] = [await start(), await start()];
    await redis.stopReplication();
    const kept = texts(running.heard.inputs);
    await running.move();
    await ended.end();
    const opened = await start();
    // All that it writes as it stops is lost too, so this is as good as a crash.
    await gone.close();
    await redis.failOver();
    const heir = await nodeOn(redis);
    running.heard.inputs.length = 0;
    const synced = [running, ended].flatMap(({ clients }) =>
      clients.map((client) => new Promise((resolve) => client.on('match', resolve))),
    );
    balancer.ports[0] = heir.port;
    await Promise.all(synced);

    for (const { id, clients, move, end } of [running, ended]) {
      await move();
      const { stateHash } = await end();
      const stored = (await getJson(heir.url, '/api/matches')).filter(({ room }) => room === id);
      expect(stored).toMatchObject([{ stateHash }]);
      for (const { match, desyncs } of clients) expect([match.hash(), desyncs]).toEqual([stateHash, 0]);
    }
    expect(await storedInputs(heir, running.id)).toEqual([...kept, ...texts(running.heard.inputs)]);
    expect(ended.heard.results).toHaveLength(2);
    await eventually(() => expect(opened.heard.removals).toEqual(['no_such_room', 'no_such_room']));
  });

  describeWithPostgres('while PostgreSQL restarts', (postgres) => {
    test('lets every match of two nodes end, and be archived once', async () => {
      const [redis, { url, query }] = [await startSentinel(), await postgres.database()];
      const results = [];
      const nodes = await Promise.all([0, 1].map(() => nodeOn(redis, results, { database: url, speed: 1 })));
      const matches = [];
      while (matches.length < MATCHES) {
        const length = Math.min(MATCHES - matches.length, 10);
        const batch = Array.from({ length }, (_, n) => matchOn(nodes[n % 2].url, nodes[1 - (n % 2)].url));
        matches.push(...(await Promise.all(batch)));
      }
      const endThird = (third) =>
        Promise.all(matches.filter((_, n) => n % 3 === third).map(({ move, end }) => move().then(end)));

      // These results wait for PostgreSQL, in a Redis that is about to be lost.
      await postgres.stop();
      await redis.stopReplication();
      await endThird(0);
      await redis.primary.kill();
      await Promise.all([redis.failOver(), endThird(1)]);
      await Promise.all([postgres.start(), endThird(2)]);

      expect(new Set(results).size).toBe(MATCHES);
      const archived = async () => (await query('SELECT id FROM matches')).map(({ id }) => id).sort();
      await eventually(async () => expect(await archived()).toEqual(results.sort()));
      for (const { id, heard, clients } of matches) {
        expect(await storedInputs(nodes[0], id)).toEqual(texts(heard.inputs));
        expect([heard.results.length, ...clients.map(({ desyncs }) => desyncs)]).toEqual([1, 0, 0]);
      }
    });
  });
});
