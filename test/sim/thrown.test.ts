import { describe, expect, test } from 'vitest';
import { thrown } from '../../src/sim/weapons/thrown/index.js';
import { WEAPON_NAMES } from '../../src/sim/names.js';
import { act, arena, fire, FLOOR, stepToNextTurn } from '../support/arena.js';
import { aiming, blasts, expectRestoreToAgree, gearsOf, hogOf, soon } from '../support/play.js';

function stepUntil(match, isDone) {
  for (let left = 2000; !isDone(); left--) {
    if (left === 0) throw new Error('it did not happen in 20 seconds');
    match.step(10);
  }
}

test.each(thrown.weapons.map(({ ammo }) => WEAPON_NAMES[ammo]))(
  '%s survives a restore in flight',
  (weapon) => {
    const { match } = aiming(512);
    act(match, { type: 'weapon', weapon });
    if (weapon === 'bee') act(match, { type: 'target', x: 3000, y: FLOOR });
    fire(match, weapon, 700);
    match.step(200);
    expect(match.view().gears).toHaveLength(1);
    expectRestoreToAgree(match, 3000);
    expectRestoreToAgree(match, 3000);
  },
);

test.each([
  ['clusterbomb', 20, 25, 5],
  ['mortar', 20, 25, 5],
  ['watermelon', 75, 75, 7],
])('%s makes a blast of %i, and leaves blasts of %i, %i in all', (weapon, first, radius, count) => {
  const { match, events } = aiming(700, { flags: ['solidland'], places: [[500], [450]] });
  fire(match, weapon, 500);
  stepToNextTurn(match);
  expect(events.find(({ type }) => type === 'explosion').radius).toBe(first);
  expect(blasts(events, radius)).toHaveLength(count);
});

test.each([
  ['clusterbomb', 'cluster'],
  ['watermelon', 'melonpiece'],
  ['gasbomb', 'poisoncloud'],
])('the player sets the fuse of %s', (weapon, piece) => {
  const { match } = aiming(512);
  act(match, { type: 'weapon', weapon });
  act(match, { type: 'fuse', seconds: 1 });
  fire(match, weapon, 900);
  match.step(990);
  expect(gearsOf(match, piece)).toEqual([]);
  match.step(20);
  expect(gearsOf(match, piece).length).toBeGreaterThan(2);
});

test('a hellish bomb leaves a crater of 90 and a storm of fire', () => {
  const { match, events } = aiming(700);
  fire(match, 'hellishbomb', 600);
  match.step(5010);
  const [{ x }] = blasts(events, 90);
  expect(match.view().land.isSolid(x, FLOOR + 80)).toBe(false);
  expect(gearsOf(match, 'flame')).toHaveLength(256);
});

test('a molotov cocktail burns a hog without a blast', () => {
  const { match, events } = aiming(512, { places: [[1000], [1320]] });
  fire(match, 'molotov', 600);
  stepToNextTurn(match);
  expect(hogOf(match, 2).health).toBeLessThan(95);
  expect(events.filter(({ type }) => type === 'explosion')).toEqual([]);
});

test("a gas bomb's clouds poison a hog near them, and no other", () => {
  const lua = soon(`AddGear(1400, ${FLOOR - 6}, gtGasBomb, 0, 0, 0, 1)`);
  const { match } = arena({ flags: ['solidland'], places: [[1000], [1410, 1390, 2000]], lua });
  match.step(6000);
  const poisoned = match.view().hogs.map((hog) => hog.poisoned);
  expect([poisoned[0], poisoned[1] || poisoned[2], poisoned[3]]).toEqual([false, true, false]);
  expect(gearsOf(match, 'poisoncloud')).toEqual([]);
});

describe('the drill rocket', () => {
  test('leaves a tunnel, and goes off deep in the land', () => {
    const { match, events } = aiming(512);
    fire(match, 'drill', 600);
    stepUntil(match, () => gearsOf(match, 'drill')[0]?.y > FLOOR + 40);
    const [{ x, y }] = gearsOf(match, 'drill');
    stepToNextTurn(match);
    expect(match.view().land.isSolid(Math.round(x), Math.round(y))).toBe(false);
    expect(blasts(events, 50)[0].y).toBeGreaterThan(FLOOR + 150);
  });

  test('bores through solid land, which its blast spares', () => {
    const { match, events } = aiming(512, { flags: ['solidland'] });
    fire(match, 'drill', 600);
    stepToNextTurn(match);
    const [{ x, y }] = blasts(events, 50);
    expect(y).toBeGreaterThan(FLOOR + 150);
    expect(match.view().land.isSolid(x, y + 20)).toBe(true);
  });
});

test('a bee needs a target, and turns round to reach it', () => {
  const { match, events } = aiming(200);
  fire(match, 'bee', 700);
  match.step(10);
  expect(gearsOf(match, 'bee')).toEqual([]);
  act(match, { type: 'target', x: 500, y: FLOOR });
  fire(match, 'bee', 700);
  stepToNextTurn(match);
  expect(Math.abs(blasts(events, 50)[0].x - 500)).toBeLessThan(150);
});

test('a mudball moves a hog without harm, and the thrower may still attack', () => {
  const { match } = aiming(1024, { places: [[1000], [1050]] });
  fire(match, 'snowball', 1400);
  match.step(2000);
  expect(hogOf(match, 2)).toMatchObject({ health: 100, pendingDamage: 0 });
  expect(hogOf(match, 2).x).toBeGreaterThan(1060);
  expect(match.view().active.canAttack).toBe(true);
});
