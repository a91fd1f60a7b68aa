import { describe, expect, test } from 'vitest';
import { LONG_TURNS as files, VirtualServer } from '../support/virtual-server.js';

const jump = { type: 'jump', kind: 'high' };
const seedsOn = (host) => host.matches.map(({ config }) => config.seed);
const hostsOf = (server, lane) => [...server.hosts].filter((host) => host.lane === lane);

/** Makes each tick cost what `costs` says for the seed of its match. */
function charge(server, costs) {
  server.stepMs = ({ config }, ticks) => ticks * (costs[config.seed] ?? 0);
}

/** The share of real time at which each match runs, and its longest wait for a frame. */
async function measure(server, users, forMs = 10_000) {
  const { clock } = server;
  const watches = users.map((user) => {
    const watch = { user, fromTick: user.match.tick, atMs: clock.now(), gapMs: 0 };
    user.on('frame', () => {
      watch.gapMs = Math.max(watch.gapMs, clock.now() - watch.atMs);
      watch.atMs = clock.now();
    });
    return watch;
  });
  await clock.pass(forMs);
  return watches.map(({ user, fromTick, atMs, gapMs }) => ({
    pace: (user.match.tick - fromTick) / forMs,
    gapMs: Math.max(gapMs, clock.now() - atMs),
  }));
}

describe('threads', () => {
  test('take new matches in turn, and the least busy one first', async () => {
    const server = await VirtualServer.start({ files });
    charge(server, { a: 0.5 });
    for (const seed of 'ab') await server.watched(seed);
    await server.clock.pass(2000);
    for (const seed of 'cd') await server.watched(seed);
    expect(hostsOf(server, 'shared').map(seedsOn)).toEqual([['a'], ['b', 'c', 'd']]);
  });

  test('even out matches that turn costly later, and their clients see nothing of it', async () => {
    const server = await VirtualServer.start({ files });
    const users = [];
    for (const seed of 'abcd') users.push(await server.watched(seed));
    const [first, second] = seedsOn(hostsOf(server, 'shared')[0]);
    charge(server, { [first]: 0.7, [second]: 0.7 });
    await server.clock.pass(10_000);
    expect(hostsOf(server, 'shared').filter((host) => seedsOn(host).includes(first))).not.toEqual(
      hostsOf(server, 'shared').filter((host) => seedsOn(host).includes(second)),
    );
    for (const { pace } of await measure(server, users)) expect(pace).toBeGreaterThan(0.95);
    expect(users.map(({ desyncs }) => desyncs)).toEqual([0, 0, 0, 0]);
  });

  test('that die are replaced, and their matches go on with nothing lost', async () => {
    const server = await VirtualServer.start({ files, threads: 1 });
    const { ann, bob } = await server.playing();
    for (let n = 0; n < 3; n++) {
      const answer = ann.client.input(jump);
      await server.clock.pass(n);
      for (const host of server.hosts) host.die();
      expect(await server.clock.settle(answer)).toBeUndefined();
      await server.clock.pass(3000);
    }
    await ann.surrender();
    await bob.finished();
    expect((await server.verifiedReplay(server.results[0].id)).inputs).toHaveLength(4);
    expect([server.node.services.hosts.deaths, bob.desyncs, bob.heard.status.length]).toEqual([3, 0, 1]);
  });

  test('that hang where no time limit reaches are ended', async () => {
    const server = await VirtualServer.start({ files, threads: 1 });
    const user = await server.watched('a');
    const [host] = server.hosts;
    host.schedule = () => {};
    await server.clock.until(() => !host.alive);
    const [{ pace }] = await measure(server, [user]);
    expect(pace).toBeGreaterThan(0.95);
  });
});

describe('a step that never returns', () => {
  const hangAfter = (server, tick, isHostile) =>
    (server.stepMs = (match, ticks) =>
      isHostile(match.config.seed) && match.tick + ticks > tick ? Infinity : 0);

  test('aborts its match at the last confirmed tick, with a replay that verifies', async () => {
    const server = await VirtualServer.start({ files, threads: 1 });
    hangAfter(server, 5000, (seed) => seed === 'hostile');
    const [hostile, neighbour] = [
      await server.watched('hostile', { address: '203.0.113.1' }),
      await server.watched('neighbour'),
    ];
    const [{ gapMs, pace }] = await measure(server, [neighbour], 15_000);
    expect(gapMs).toBeLessThan(500);
    expect(pace).toBeGreaterThan(0.95);
    expect(hostile.heard.result).toMatchObject([
      { status: 'aborted', ticks: hostile.match.tick, reason: expect.stringContaining('took more than') },
    ]);
    expect((await server.verifiedReplay(server.results[0].id)).result).toEqual(hostile.heard.result[0]);
  });

  test('is stopped in a match that has no script but many gears', async () => {
    const server = await VirtualServer.start({ files, threads: 1 });
    hangAfter(server, 1000, () => true);
    const user = await server.watched('crowded', { settings: { map: null, scheme: { airMines: 200 } } });
    await server.clock.until(() => user.heard.result.length > 0, 10_000);
    expect([user.heard.result[0].status, server.node.services.hosts.deaths]).toEqual(['aborted', 0]);
  });

  test('in 20 rooms at once holds a shared thread up only once', async () => {
    const server = await VirtualServer.start({ files, threads: 1 });
    const hostile = [];
    for (let n = 0; n < 20; n++) hostile.push(await server.watched(String(n), { address: '203.0.113.1' }));
    const neighbour = await server.watched('neighbour');
    const lastTicks = hostile.map(({ match }) => match.tick + 1000);
    server.stepMs = ({ config, tick }, ticks) => (tick + ticks > lastTicks[config.seed] ? Infinity : 0);
    const [{ gapMs }] = await measure(server, [neighbour], 80_000);
    expect(gapMs).toBeLessThan(500);
    expect(server.logs.filter(({ lane }) => lane === 'shared')).toHaveLength(1);
    expect(server.results.map(({ status }) => status)).toEqual(Array(20).fill('aborted'));
  });
});

test('a match with one slow step goes on in the slow lane, and later comes back', async () => {
  const server = await VirtualServer.start({ files, threads: 1 });
  server.stepMs = ({ tick }, ticks) => (tick <= 2000 && tick + ticks > 2000 ? 1000 : 0);
  const user = await server.watched('a');
  await server.clock.pass(6000);
  expect(hostsOf(server, 'slow').map(seedsOn)).toEqual([['a']]);
  await server.clock.pass(60_000);
  expect(hostsOf(server, 'shared').map(seedsOn)).toEqual([['a']]);
  expect([user.heard.result, user.desyncs]).toEqual([[], 0]);
});

test("after an overrun, its creator's scripted matches run in the slow lane, and no others", async () => {
  const server = await VirtualServer.start({ files, threads: 1 });
  const address = '203.0.113.1';
  await server.watched('earlier', { address });
  await server.watched('neighbour', { address: '203.0.113.2' });
  server.stepMs = ({ config }, _, lane) => (config.seed === 'slow' && lane === 'shared' ? Infinity : 0);
  await server.watched('slow', { address });
  await server.clock.pass(2000);
  await server.watched('later', { address });
  await server.clock.pass(1000);
  expect(hostsOf(server, 'shared').map(seedsOn)).toEqual([['neighbour']]);
});

test('a match that throws is aborted alone, and keeps its replay so far', async () => {
  const server = await VirtualServer.start({ files, threads: 1 });
  server.stepMs = ({ config, tick }, ticks) => {
    if (config.seed === 'faulty' && tick + ticks > 3000) throw new Error('a fault of the engine');
    return 0;
  };
  const [faulty, neighbour] = [await server.watched('faulty'), await server.watched('neighbour')];
  const [{ pace }] = await measure(server, [neighbour]);
  expect(pace).toBeGreaterThan(0.95);
  expect(faulty.heard.result).toMatchObject([
    { status: 'aborted', reason: expect.stringContaining('error') },
  ]);
  expect((await server.verifiedReplay(server.results[0].id)).result.ticks).toBeGreaterThan(2500);
});

describe('a thread that has too much to do', () => {
  async function crowded(costs, addresses) {
    const server = await VirtualServer.start({ files, threads: 1 });
    const users = [];
    for (const [index, seed] of Object.keys(costs).entries())
      users.push(await server.watched(seed, { address: `203.0.113.${addresses[index]}` }));
    charge(server, costs);
    await server.clock.pass(6000);
    return { server, users };
  }

  test('slows the costly match, tells its players, and lets a light one of the same creator keep time', async () => {
    const { server, users } = await crowded({ costly: 2, light: 0.005 }, [1, 1]);
    const [costly, light] = await measure(server, users);
    expect(costly.pace).toBeCloseTo(0.5, 1);
    expect(light.pace).toBeGreaterThan(0.97);
    expect(light.gapMs).toBeLessThan(250);
    expect(users.map(({ heard }) => heard.slowed.at(-1))).toEqual([expect.closeTo(0.5, 0), undefined]);
    charge(server, {});
    await server.clock.pass(5000);
    expect(users[0].heard.slowed.at(-1)).toBeNull();
  });

  test('gives each creator a share, however many rooms one has', async () => {
    const { server, users } = await crowded(
      { a: 0.4, b: 0.5, c: 0.5, d: 0.5, e: 0.5, f: 0.5 },
      [1, 2, 2, 2, 2, 2],
    );
    const [single, ...many] = await measure(server, users);
    expect(single.pace).toBeGreaterThan(0.9);
    for (const { pace } of many) expect(pace).toBeCloseTo(0.24, 1);
  });

  test('lets a match with nobody in it give way', async () => {
    const { server, users } = await crowded({ attended: 0.8, deserted: 0.8 }, [1, 2]);
    users[1].close();
    await server.clock.pass(4000);
    const [{ pace }] = await measure(server, [users[0]]);
    expect(pace).toBeGreaterThan(0.9);
  });

  test('refuses more rooms from the creator who fills it, and takes those of others', async () => {
    const { server } = await crowded({ costly: 2 }, [1]);
    await expect(server.watched('more', { address: '203.0.113.1' })).rejects.toMatchObject({
      code: 'server_full',
    });
    expect((await server.watched('other', { address: '203.0.113.2' })).room.phase).toBe('playing');
  });
});

test("when scripts hold too much memory, the creator who holds most loses a match, and nobody else's ends", async () => {
  const hoard = 'local kept = {} for n = 1, 12 do kept[n] = ("x"):rep(2 ^ 20) .. n end hoard = kept';
  const server = await VirtualServer.start({
    files: { ...files, 'Scripts/hoard.lua': hoard },
    maxScriptMebibytes: 64,
  });
  const modest = await server.watched('modest', { address: '203.0.113.1' });
  while (server.results.length === 0) {
    await server.watched('hoarder', { address: '203.0.113.2', settings: { scripts: ['Scripts/hoard.lua'] } });
    await server.clock.pass(2000);
  }
  expect(server.results).toMatchObject([{ status: 'aborted', reason: expect.stringContaining('memory') }]);
  expect(modest.heard.result).toEqual([]);
});

describe('bots', () => {
  test('of one creator do not keep those of another waiting', async () => {
    const server = await VirtualServer.start();
    const isDear = ({ task, argument }) => task === 'think' && argument.bot === 'level4';
    server.delay.job = (job) => (isDear(job) ? 3500 : 1);
    for (let n = 0; n < 3; n++) await server.watched('dear', { address: '203.0.113.1', bot: 'level4' });
    const user = await server.watched('cheap', { address: '203.0.113.2', bot: 'level5' });
    await server.clock.until(() => user.match.activeTeam === 0);
    const frames = [];
    user.on('frame', ({ inputs }) => frames.push(...inputs));
    await server.clock.pass(1000);
    expect(frames).not.toEqual([]);
    expect(Math.max(...server.botWaitsMs)).toBeLessThanOrEqual(5000);
  });

  test.each([
    ['whose job fails', (server) => (server.beforeJob = ({ task }) => task === 'think' && fail())],
    ['that get no thread', (server) => (server.delay.job = ({ task }) => (task === 'think' ? 1e6 : 1))],
  ])('%s get the fallback, and the room goes on', async (_, hinder) => {
    const server = await VirtualServer.start({ files });
    hinder(server);
    await server.watched('first', { bot: 'level5' });
    const user = await server.watched('second', { bot: 'level5' });
    await server.clock.until(() => user.heard.turn.length >= 2, 60_000);
    expect(server.logs.map(({ msg }) => msg)).toContain('a bot got the fallback');
    expect([user.heard.removed, user.desyncs]).toEqual([[], 0]);
  });
});

function fail() {
  throw new Error('the thread of the job died');
}
