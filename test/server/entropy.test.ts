import { expect, test } from 'vitest';
import { Match, playReplay } from '../../src/index.js';
import { ISLET, ISLET_SETTINGS, VirtualServer } from '../support/virtual-server.js';

/** The winds are the engine's, and the match is long. */
const files = {
  'Maps/Islet/map.lua': ISLET.replace('4000, 0, 1, 60', '1000, 0, 50, 0').replace('SetWind(sum - 100)', ''),
};
const unseeded = { ...ISLET_SETTINGS, seed: undefined };
const TURNS = 8;

const isEntropy = ({ input }) => input.type === 'entropy';

/** The wind of each turn, if the match goes on from here with no inputs. */
function foretell(from) {
  const match = Match.restore(from.snapshot(), from.bundle);
  const winds = [];
  for (; match.turn <= TURNS; match.step(100))
    if (match.activeTeam !== null) winds[match.turn] = match.view().wind;
  return winds.slice(2);
}

async function watchWinds(server, user) {
  const winds = [];
  await server.clock.until(() => {
    const { match } = user;
    if (match.activeTeam !== null) winds[match.turn] = match.view().wind;
    return match.turn > TURNS;
  });
  return winds.slice(2, TURNS + 1);
}

test('a client cannot foretell the winds of a room without a seed, and its replay verifies', async () => {
  const server = await VirtualServer.start({ files });
  const { ann, bob } = await server.playing({ settings: unseeded });
  const foretold = foretell(bob.match);
  const winds = await watchWinds(server, bob);
  // Of 201 winds, five of seven agree by chance less than once in a billion runs.
  expect(winds.filter((wind, index) => wind === foretold[index]).length).toBeLessThan(5);
  await ann.surrender();
  await bob.finished();
  const { inputs } = await server.verifiedReplay(server.results[0].id);
  expect(inputs.filter(isEntropy).length).toBeGreaterThanOrEqual(TURNS);
  expect(bob.desyncs).toBe(0);
});

test('a given seed repeats a match', async () => {
  const server = await VirtualServer.start({ files });
  const { bob } = await server.playing();
  const foretold = foretell(bob.match);
  expect(await watchWinds(server, bob)).toEqual(foretold);
});

test('no crash rolls again what a client has seen, or lets a turn begin without it', async () => {
  const server = await VirtualServer.start({ files });
  const { ann, bob } = await server.playing({ settings: unseeded });
  const seen = [];
  bob.on('frame', ({ inputs }) => seen.push(...inputs.filter(isEntropy)));
  for (let round = 0; bob.match.turn <= TURNS; round++) {
    await server.clock.pass(1300 + 170 * (round % 7));
    if (round % 3 === 0) for (const host of server.hosts) host.die();
    else {
      server.crash();
      await server.boot();
    }
  }
  await server.clock.pass(3000);
  await ann.surrender();
  await bob.finished();
  const replay = await server.verifiedReplay(server.results[0].id);
  const mixed = replay.inputs.filter(isEntropy);
  expect(seen.length).toBeGreaterThan(0);
  expect(mixed).toEqual(expect.arrayContaining(seen.map(({ tick, team, input }) => ({ tick, team, input }))));
  const { turnResults } = playReplay({ ...replay, bundle: server.content });
  for (const [index, { startTick }] of turnResults.slice(1).entries())
    expect(mixed.filter(({ tick }) => tick > turnResults[index].startTick && tick < startTick)).toHaveLength(
      1,
    );
  expect(bob.desyncs).toBe(0);
});

test('no client can send it', async () => {
  const server = await VirtualServer.start({ files });
  const client = await server.raw();
  const input = { type: 'entropy', value: '0'.repeat(32) };
  expect(await client.ask('input', { seq: 1, input })).toMatchObject({ code: 'bad_message' });
});
