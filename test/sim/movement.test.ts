import { describe, expect, test } from 'vitest';
import { Random } from '../../src/sim/random.js';
import { movement } from '../../src/sim/weapons/movement/index.js';
import { WEAPON_NAMES } from '../../src/sim/names.js';
import { Match } from '../../src/index.js';
import { act, arena, fire, FLOOR, hold, stepToNextTurn } from '../support/arena.js';
import { course, roundsOf, stepUntil } from '../support/course.js';
import { expectRestoreToAgree, gearsOf, hogOf, pass, soon } from '../support/play.js';
import { pick } from '../support/random-input.js';

const PAIRS = [[1000, 1100], [1400]];
const NAMES = movement.weapons.map(({ ammo }) => WEAPON_NAMES[ammo]);

describe('teleport', () => {
  const ready = (settings = {}) => {
    const { match } = arena({ ammo: { teleport: { count: 2 } }, ...settings });
    act(match, { type: 'weapon', weapon: 'teleport' });
    return match;
  };

  test('moves the hog and ends the turn', () => {
    const match = ready();
    act(match, { type: 'target', x: 2000, y: FLOOR - 30 });
    match.step(5);
    expect(match.activeTeam).toBeNull();
    stepToNextTurn(match);
    expect(hogOf(match, 1).x).toBe(2000);
  });

  test.each([
    [2000, FLOOR + 30, 'something is in the way'],
    [1400, FLOOR - 10, 'something is in the way'],
    [20, 2060, 'that is under water'],
    [-500, 500, 'that is outside the map'],
  ])('to %i, %i is refused', (x, y, message) => {
    expect(ready().input(0, { type: 'target', x, y })).toEqual({ code: 'not_allowed', message });
  });

  test('costs nothing if a script points it into the land', () => {
    const lua = `function onGearAdd(gear) SetGearTarget(gear, 2000, ${FLOOR + 30}) end`;
    const match = ready({ lua });
    act(match, { type: 'target', x: 2000, y: FLOOR - 30 });
    match.step(5);
    expect([hogOf(match, 1).x, roundsOf(match, 'teleport')]).toEqual([1000, 2]);
    expect(match.view().active.canAttack).toBe(true);
  });
});

describe('digging', () => {
  test.each(['blowtorch', 'pickhammer'])('the %s gets nowhere in indestructible land', (weapon) => {
    const { match } = course([
      [1030, 1400, 1100, FLOOR, 'indestructible'],
      [900, FLOOR, 1100, FLOOR + 20, 'indestructible'],
    ]);
    fire(match, weapon);
    stepToNextTurn(match);
    expect(hogOf(match, 1).x).toBeLessThan(1030);
    expect(hogOf(match, 1).y).toBeCloseTo(FLOOR - 9, -1);
  });

  test('the pickhammer stops at indestructible land', () => {
    const { match } = course([[900, FLOOR + 50, 1100, FLOOR + 60, 'indestructible']]);
    fire(match, 'pickhammer');
    stepToNextTurn(match);
    expect(hogOf(match, 1).y).toBeCloseTo(FLOOR + 41, -1);
  });

  test('the blowtorch cuts to the left as well', () => {
    const { match } = course([[800, 1400, 970, FLOOR]]);
    hold(match, 'left', 1);
    fire(match, 'blowtorch');
    stepToNextTurn(match);
    expect(hogOf(match, 1).x).toBeCloseTo(742, -1);
  });
});

describe('flight', () => {
  test('a parachute in hand saves a hog from a long fall', () => {
    const { match } = arena({
      lua: soon('SetGearPosition(hogs[1][1], 1000, 1000) SetState(hogs[1][1], gstHHDriven + gstMoving)'),
    });
    act(match, { type: 'weapon', weapon: 'parachute' });
    stepUntil(match, () => gearsOf(match, 'parachute').length > 0);
    stepUntil(match, () => match.view().calm);
    expect(hogOf(match, 1)).toMatchObject({ health: 100, pendingDamage: 0 });
  });

  test('a hog that leaves its saucer under water drowns', () => {
    const { match } = arena({ places: PAIRS, lua: soon('SetGearPosition(hogs[1][1], 20, 2100)') });
    fire(match, 'jetpack');
    match.step(1000);
    expect(hogOf(match, 1)).toBeDefined();
    hold(match, 'attack', 5);
    expect(hogOf(match, 1)).toBeUndefined();
  });

  test('the view follows the birdy through its errand', () => {
    const { match } = arena();
    const bird = () => gearsOf(match, 'birdy')[0].details;
    fire(match, 'birdy');
    expect(bird()).toMatchObject({ phase: 'arriving', eggs: 2 });
    match.step(2600);
    hold(match, 'up', 200);
    hold(match, 'attack', 1000);
    expect(bird()).toMatchObject({ phase: 'carrying', eggs: 1 });
    stepUntil(match, () => bird().phase === 'leaving');
  });
});

describe('time box', () => {
  function departed(settings = {}) {
    const { match } = arena({ places: PAIRS, ...settings });
    fire(match, 'tardis');
    stepToNextTurn(match);
    expect(hogOf(match, 1)).toBeUndefined();
    return match;
  }

  test('brings its hog back unharmed, also across a restore', () => {
    const match = departed({ scheme: { turnTicks: 5000 } });
    expectRestoreToAgree(match, 70_000);
    expect(hogOf(match, 1)).toMatchObject({ health: 100, y: FLOOR - 9 });
    expect(hogOf(match, 1).x).not.toBe(1000);
  });

  test('comes back early for the last hog of a clan, which then plays on', () => {
    const match = departed({ lua: 'function onHogHide() SetHealth(hogs[1][2], 0) end' });
    match.step(25_000);
    pass(match);
    expect(match.view().active.hog.name).toBe('Hog 1.1');
  });

  test('leaves its hog behind if a script deletes it', () => {
    const lua = `
      function onGearAdd(gear) if GetGearType(gear) == gtTardis then box = gear end end
      function onSkipTurn() DeleteGear(box) end`;
    const match = departed({ lua });
    pass(match);
    expect(hogOf(match, 1).x).toBe(1000);
  });

  test('goes without a hog that is hurt while it waits', () => {
    const { match } = arena({ places: PAIRS, lua: soon('AddGear(940, 1490, gtGrenade, 0, 0, 0, 1)', 2000) });
    fire(match, 'tardis');
    match.step(15_000);
    expect(hogOf(match, 1).health).toBeLessThan(100);
    expect(gearsOf(match, 'tardis')).toEqual([]);
  });
});

test.each(NAMES)('a script may delete the gear of the %s as it comes', (weapon) => {
  const lua = 'function onGearAdd(gear) if TurnTimeLeft > 0 then DeleteGear(gear) end end';
  const { match } = arena({ places: PAIRS, lua });
  fire(match, weapon, 50);
  if (weapon === 'teleport') act(match, { type: 'target', x: 1200, y: 1400 });
  stepToNextTurn(match);
  expect([match.turn, match.scriptErrors, match.view().hogs.length]).toEqual([2, [], 3]);
});

test.each(NAMES)('random keys with the %s keep the match sound, across restores', (weapon) => {
  const random = new Random(weapon);
  const match = Match.create({
    seed: weapon,
    flags: ['morewind', 'infattack'].filter(() => random.below(2)),
    scheme: { turnTicks: 6000, readyTicks: 0, worldEdge: random.below(4) },
    ammo: { [weapon]: { count: 100 }, grenade: { count: 100 } },
  });
  for (let moves = 1; match.turn < 5 && !match.outcome; moves++) {
    const { x, y } = match.view().active?.hog ?? { x: 0, y: 0 };
    const key = pick(random, ['left', 'right', 'up', 'up', 'down', 'attack', 'precise']);
    const input = pick(random, [
      { type: 'press', key },
      { type: 'release', key },
      { type: 'press', key: 'attack' },
      { type: 'jump', kind: 'long' },
      { type: 'weapon', weapon: random.below(8) ? weapon : 'grenade' },
      { type: 'target', x: Math.round(x) + random.below(200), y: Math.round(y) - random.below(200) },
    ]);
    if (match.activeTeam !== null) match.input(match.activeTeam, input);
    if (moves % 100 === 0) expectRestoreToAgree(match, 300);
    else match.step(1 + random.below(200));
    expect(match.tick).toBeLessThan(300_000);
    expect(match.world.gears.all().filter(({ x, y, dx, dy }) => !Number.isFinite(x + y + dx + dy))).toEqual(
      [],
    );
  }
  expect(match.turnResults.flatMap(({ weapons }) => weapons)).toContain(weapon);
});
