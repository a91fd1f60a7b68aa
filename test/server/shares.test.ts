import { describe, expect, test } from 'vitest';
import { SendBudget } from '../../src/server/gateway/send-budget.js';
import { Random } from '../../src/sim/random.js';
import { ISLET_SETTINGS, LONG_TURNS as files, VirtualServer } from '../support/virtual-server.js';

const taps = (count) => ({
  inputs: Array.from({ length: count }, (_, index) => ({
    afterTicks: 0,
    input: { type: index % 2 ? 'release' : 'press', key: 'precise' },
  })),
});

/** Sends plans as fast as they are answered, and gives the first refusal and how many inputs were applied. */
async function flood(server, player, pauseMs) {
  let applied = 0;
  player.on('frame', ({ inputs }) => (applied += inputs.length));
  for (;;) {
    const [refusal] = await player.plan(taps(100));
    if (refusal) return { refusal, applied };
    await server.clock.pass(pauseMs);
  }
}

describe('inputs', () => {
  test('of a seat are limited for a second', async () => {
    const server = await VirtualServer.start({ files });
    const { ann } = await server.playing();
    expect(await flood(server, ann, 0)).toMatchObject({ refusal: { code: 'rate_limited' }, applied: 1000 });
    await server.clock.pass(1000);
    expect((await ann.plan(taps(100))).filter(Boolean)).toEqual([]);
  });

  test.each([
    [{ maxInputsPerSeat: 2000 }, 2000],
    [{ maxInputsPerMatch: 3000 }, 1500],
  ])('are limited by %o through a restart, and the seat can still forfeit', async (limits, applied) => {
    const server = await VirtualServer.start({ files, ...limits });
    const { ann, bob } = await server.playing();
    expect(await flood(server, ann, 1000)).toMatchObject({ refusal: { code: 'limit' }, applied });
    server.crash();
    await server.boot();
    await server.clock.pass(3000);
    expect(await ann.plan(taps(1))).toMatchObject([{ code: 'limit' }]);
    await ann.surrender();
    expect(await bob.finished()).toMatchObject({ winner: 1 });
  });
});

test('settings are limited in size, on creating and on changing a room', async () => {
  const server = await VirtualServer.start({ maxSettingsBytes: 1024 });
  const ann = await server.connect('Ann');
  const hogs = Array.from({ length: 8 }, (_, n) => ({ name: `${n}`.repeat(40) }));
  const settings = { ...ISLET_SETTINGS, teams: Array(4).fill({ hogs }) };
  const refusal = { code: 'limit', message: expect.stringContaining('this server takes 1024') };
  await expect(ann.createRoom({ settings })).rejects.toMatchObject(refusal);
  await ann.createRoom({ settings: ISLET_SETTINGS });
  await expect(ann.configure({ settings })).rejects.toMatchObject(refusal);
});

test('when slow readers hold too much, the address that holds most loses its largest backlog', () => {
  const budget = new SendBudget(100);
  const dropped = [];
  const hold = (address, bytes) => {
    const backlog = { address, held: bytes, bytes: () => backlog.held, drop: () => dropped.push(bytes) };
    budget.note(backlog);
    return backlog;
  };
  const reading = hold('a', 45);
  for (const bytes of [20, 30]) hold('b', bytes);
  expect(dropped).toEqual([]);
  hold('b', 10);
  expect([dropped, budget.bytes]).toEqual([[30], 75]);
  reading.held = 0;
  hold('c', 70);
  expect([dropped, budget.bytes]).toEqual([[30], 100]);
});

test('a large file loads over a link of 1 Mbit/s, with progress, and through a lost connection', async () => {
  const random = new Random('noise');
  const noise = Array.from({ length: 500_000 }, () => random.below(90_000) + 10_000).join('');
  const server = await VirtualServer.start({ files: { ...files, 'Scripts/large.lua': `-- ${noise}` } });
  const { ann, id } = await server.playing({
    settings: { ...ISLET_SETTINGS, scripts: ['Scripts/large.lua'] },
  });
  const eve = await server.connect('Eve', { bytesPerMs: 125 });
  const joined = eve.client.joinRoom(id);
  await server.clock.pass(20_000);
  eve.link.cut();
  // To begin again would take 30 s, with the snapshot.
  await server.clock.until(() => eve.match, 25_000);
  await joined.catch(() => {});
  await server.clock.pass(1000);
  expect(ann.match.tick - eve.match.tick).toBeLessThan(500);
  expect(eve.heard.download.length).toBeGreaterThan(20);
  expect(eve.heard.status.map(({ status }) => status)).toEqual(['connected', 'reconnecting', 'connected']);
});
