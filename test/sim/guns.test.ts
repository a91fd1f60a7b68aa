import { describe, expect, test } from 'vitest';
import { act, arena, fire, FLOOR, hold, stepToNextTurn } from '../support/arena.js';
import { expectRestoreToAgree, gearsOf, hogOf, soon } from '../support/play.js';

const WALL = 'AddPoint(1060, 1400, 2); AddPoint(1060, 1500)';

/** Fires, checks a restore in mid-use, and plays the turn out. */
function playOut(weapon, places, midTicks, settings) {
  const { match } = arena({ places, ...settings });
  fire(match, weapon);
  match.step(midTicks);
  expectRestoreToAgree(match, 500);
  stepToNextTurn(match);
  return match;
}

describe('guns', () => {
  test.each([
    [1500, 10],
    [3000, 40],
  ])('the sniper rifle hits a hog at %i for %i', (x, damage) => {
    const lua = 'function onAttack() SetGearValues(CurrentHedgehog, 1024) end';
    const { match } = arena({ places: [[1000], [x]], lua });
    fire(match, 'sniperrifle');
    expectRestoreToAgree(match, 700);
    expect(hogOf(match, 1).angle).not.toBe(1024);
    hold(match, 'attack', 100);
    expect(hogOf(match, 2).pendingDamage).toBe(damage);
  });

  test('a raised sniper rifle is lowered when the clock runs out', () => {
    const match = playOut('sniperrifle', undefined, 10, { scheme: { turnTicks: 2000 } });
    expect([gearsOf(match, 'sniperrifleshot'), hogOf(match, 2).health]).toEqual([[], 100]);
  });

  test('the sine gun cuts through a wall, and throws its hog back', () => {
    const match = playOut('sinegun', [[1000], [1100]], 0, { init: WALL });
    expect(hogOf(match, 2).health).toBe(65);
    expect(hogOf(match, 1).x).toBeLessThan(900);
    expect(match.view().land.isSolid(1060, FLOOR - 9)).toBe(false);
  });

  test('the minigun drives its victim back', () => {
    const victim = hogOf(playOut('minigun', [[1000], [1200]], 1000), 2);
    expect(victim.health).toBeLessThan(90);
    expect(victim.x).toBeGreaterThan(1300);
  });

  test('the flamethrower burns', () => {
    expect(hogOf(playOut('flamethrower', [[1000], [1070]], 1000), 2).health).toBeLessThan(100);
  });

  test('the freezer costs its victim turns', () => {
    const match = playOut('icegun', undefined, 1000);
    expect(hogOf(match, 2)).toMatchObject({ frozen: true, health: 100 });
    expect(match.activeTeam).toBe(0);
  });

  test('the freezer turns the ground to ice', () => {
    const { match } = arena({ lua: soon('SetGearValues(CurrentHedgehog, 1090)', 0) });
    fire(match, 'icegun');
    expectRestoreToAgree(match, 1500);
    expect([1090, 1200].map((x) => match.world.land.planes.ice.get(x, FLOOR))).toEqual([true, false]);
  });

  test('the land spray builds land, and keeps the turn', () => {
    const { match } = arena();
    fire(match, 'landgun');
    expectRestoreToAgree(match, 3000);
    hold(match, 'attack', 1000);
    expect(match.world.land.solid.any(1020, FLOOR - 20, 1150, FLOOR - 2)).toBe(true);
    expect(match.view()).toMatchObject({ turn: 1, active: { canAttack: true, steering: null } });
  });
});

describe('melee', () => {
  test('the whip strikes through a thin wall', () => {
    const init = 'AddPoint(1020, 1400, 0); AddPoint(1020, 1500)';
    const victim = hogOf(playOut('whip', [[1000], [1040]], 0, { init }), 2);
    expect(victim.health).toBe(70);
    expect(victim.x).toBeGreaterThan(1200);
  });

  test.each([
    [[], 67],
    [['extradamage'], 50],
  ])('after %j, the hammer leaves %i and a hole', (boosts, health) => {
    const { match } = arena({ places: [[1000], [1022]] });
    for (const weapon of [...boosts, 'hammer']) fire(match, weapon);
    expectRestoreToAgree(match, 2000);
    expect(hogOf(match, 2).pendingDamage).toBe(100 - health);
    expect(hogOf(match, 2).y).toBeGreaterThan(FLOOR + 50);
  });

  test.each([[[]], [['infattack']]])('with %j, the kamikaze costs the hog and ends the turn', (flags) => {
    const match = playOut('kamikaze', [[1000, 500], [1200]], 700, { flags, init: WALL });
    expect([hogOf(match, 1), hogOf(match, 2).health, match.activeTeam]).toEqual([undefined, 70, 1]);
  });

  test('seduction draws the hogs within its reach', () => {
    const match = playOut('seduction', [[1000], [1200, 1300]], 3500);
    expect(hogOf(match, 2).x).toBeLessThan(1100);
    expect(hogOf(match, 2, 2).x).toBe(1300);
  });
});

describe('strikes', () => {
  function call(weapon, before = []) {
    const made = arena({ places: [[500, 600], [2000]], ammo: { [weapon]: { count: 2 } } });
    for (const input of [{ type: 'weapon', weapon }, ...before]) act(made.match, input);
    act(made.match, { type: 'target', x: 2000, y: FLOOR });
    made.match.step(5);
    return made;
  }
  const blasts = (events) => events.filter(({ type }) => type === 'explosion');
  const ammoLeft = ({ world }) => Math.max(...world.roster.stores[0].counts);

  test.each([
    ['airattack', 'airbomb'],
    ['minestrike', 'mine'],
    ['napalm', 'napalmbomb'],
    ['drillstrike', 'drill'],
  ])('%s drops six of %s, for one round of ammo', (weapon, kind) => {
    const { match } = call(weapon);
    match.step(5400);
    expectRestoreToAgree(match, 600);
    expect(gearsOf(match, kind)).toHaveLength(6);
    expect([ammoLeft(match), match.activeTeam]).toEqual([1, null]);
  });

  test.each([
    ['left', []],
    ['right', [{ type: 'press', key: 'right' }]],
  ])('bombs from the %s fall around the target', (side, keys) => {
    const { match, events } = call('airattack', keys);
    expect(gearsOf(match, 'airattack')[0].x < 0).toBe(side === 'left');
    stepToNextTurn(match);
    const xs = blasts(events).map(({ x }) => x);
    expect(xs).toHaveLength(6);
    expect(Math.abs(xs.reduce((sum, x) => sum + x) / 6 - 2000)).toBeLessThan(10);
    expect(hogOf(match, 2).health).toBeLessThan(100);
  });

  test('napalm burns its target', () => {
    const { match } = call('napalm');
    stepToNextTurn(match);
    expect(hogOf(match, 2).health).toBeLessThan(100);
  });

  test('a longer fuse takes the drills deeper', () => {
    const [shallow, deep] = [1, 5].map((seconds) => {
      const { match, events } = call('drillstrike', [{ type: 'fuse', seconds }]);
      stepToNextTurn(match);
      return Math.max(...blasts(events).map(({ y }) => y));
    });
    expect(deep).toBeGreaterThan(shallow + 100);
  });

  test('the piano makes 15 blasts, and takes only the hog that called it', () => {
    const { match, events } = call('piano');
    expectRestoreToAgree(match, 3000);
    expect(hogOf(match, 1)).toMatchObject({ x: 0, y: 0, health: 100 });
    match.step(25000);
    expect(blasts(events).filter(({ radius }) => radius >= 40)).toHaveLength(15);
    expect([hogOf(match, 1), hogOf(match, 1, 2).health, ammoLeft(match)]).toEqual([undefined, 100, 1]);
  });

  test.each(['airattack', 'minestrike', 'napalm', 'drillstrike', 'piano'])('a border bars %s', (weapon) => {
    const { match } = arena({ flags: ['border'] });
    expect(match.input(0, { type: 'weapon', weapon }).message).toMatch(/open sky/);
  });
});

describe('themes', () => {
  const themed = (text) => arena({ theme: 'T', files: { 'Themes/T/theme.cfg': text } }).match;

  test.each([
    ['ice = yes', true],
    ['', false],
  ])('with "%s", a girder is icy: %s', (text, icy) => {
    const match = themed(text);
    act(match, { type: 'weapon', weapon: 'girder' });
    act(match, { type: 'target', x: 1100, y: 1350 });
    match.step(5);
    const { solid, ice } = match.world.land.planes;
    expect([solid.get(1100, 1350), ice.get(1100, 1350)]).toEqual([true, icy]);
  });

  test.each([
    ['snow = yes', true],
    ['', false],
  ])('with "%s", snow lies after a turn: %s', (text, lies) => {
    const match = themed(text);
    expectRestoreToAgree(match, 50000);
    expect(match.world.land.solid.any(2000, FLOOR - 5, 3000, FLOOR - 1)).toBe(lies);
  });
});
