/** The Lua heap grows as scripts need it, alike on every peer. */
import { expect, test } from 'vitest';
import { loadRules, Match } from '../../src/index.js';
import { act, arena, bundleOf } from '../support/arena.js';

const MIB = 1024 * 1024;
/** A fuse of some seconds brings the list to as many times 2^18 entries, of 16 bytes each. */
const GROWING =
  'list = {} function onTimer(seconds) for i = #list + 1, seconds * 2^18 do list[i] = true end end';

test.each([1, 2])('a match of rules %i knows the size of its heap', async (version) => {
  const rules = await loadRules(version);
  const bundle = bundleOf({
    'Scripts/test.lua': 'function onGameTick20() kept = kept or ("x"):rep(1e6) end',
  });
  const match = rules.create({ scripts: ['Scripts/test.lua'] }, bundle);
  expect([match.rulesVersion, rules.create({}).scriptMemoryBytes]).toEqual([version, 0]);
  const small = match.scriptMemoryBytes;
  expect(small).toBeLessThan(MIB / 4);
  const early = match.fork();
  match.step(100);
  const large = match.scriptMemoryBytes;
  expect(large).toBeGreaterThan(small + 1e6);
  expect([early, match.fork(), match].map((each) => each.scriptMemoryBytes)).toEqual([small, large, large]);
  expect(match.capture().scripts.image.heap.length).toBe(large);
});

test('a list that keeps doubling takes little more than its own room', () => {
  const { match } = arena({ lua: GROWING });
  act(match, { type: 'fuse', seconds: 5 });
  expect([match.outcome, Math.floor(match.scriptMemoryBytes / MIB)]).toEqual([null, 32]);
});

test('it grows alike in the match, after a snapshot, and in an instance that a larger fork has used', () => {
  const { match } = arena({ lua: GROWING });
  act(match.fork(), { type: 'fuse', seconds: 5 });
  act(match, { type: 'fuse', seconds: 1 });
  const peers = [match, match.fork(), Match.restore(match.snapshot(), match.bundle)];
  const ends = peers.map((peer) => {
    act(peer, { type: 'fuse', seconds: 3 });
    return `${peer.hash()} ${peer.scriptMemoryBytes}`;
  });
  expect(new Set(ends).size).toBe(1);
  expect(match.scriptMemoryBytes).toBeGreaterThan(16 * MIB);
});
