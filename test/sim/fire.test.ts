import { expect, test } from 'vitest';
import { arena, FLOOR } from '../support/arena.js';
import { expectRestoreToAgree, gearsOf, hogOf, pass, soon } from '../support/play.js';

const flames = (x, state) =>
  soon(`for i = -10, 10 do AddGear(${x} + i, ${FLOOR - 30}, gtFlame, ${state}, 1, 0, 0) end`);

test.each([
  ['plain', '0', [], false],
  ['sticky', 'gsttmpFlag', [], true],
  ['plain', '0', ['solidland'], true],
])('%s flames (state %s, flags %j) spare the land 6 pixels down: %s', (_, state, flags, spared) => {
  const { match } = arena({ flags, lua: flames(2000, state) });
  expectRestoreToAgree(match, 1000);
  match.step(5000);
  expect(match.view().land.isSolid(2000, FLOOR + 6)).toBe(spared);
  expect(match.view().calm).toBe(true);
});

test('plain flames spread beyond where they fell', () => {
  const { match } = arena({ lua: flames(2000, 0) });
  match.step(1500);
  expect(gearsOf(match, 'flame').some(({ x }) => Math.abs(x - 2000) > 15)).toBe(true);
});

test('a hog hops out of the fire, hurt', () => {
  const { match } = arena({ lua: flames(1390, 0) });
  match.step(5000);
  expect(hogOf(match, 2).pendingDamage).toBeGreaterThan(5);
  expect(hogOf(match, 2).x).not.toBe(1400);
});

test('sticky flames lie there into the next turn, and go out within a minute', () => {
  const { match } = arena({ lua: flames(2000, 'gsttmpFlag') });
  match.step(1000);
  pass(match);
  expect(gearsOf(match, 'flame').length).toBeGreaterThan(10);
  match.step(60_000);
  expect(gearsOf(match, 'flame')).toEqual([]);
});

test('water puts flames out', () => {
  const { match } = arena({ lua: soon('AddGear(20, 2000, gtFlame, gsttmpFlag, 1, 0, 0)') });
  match.step(200);
  expect(gearsOf(match, 'flame')).toHaveLength(1);
  match.step(800);
  expect(gearsOf(match, 'flame')).toEqual([]);
});
