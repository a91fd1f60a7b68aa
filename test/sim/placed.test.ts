import { describe, expect, test } from 'vitest';
import { DataFolders, Match } from '../../src/index.js';
import { WEAPON_NAMES } from '../../src/sim/names.js';
import { placed } from '../../src/sim/weapons/placed/index.js';
import { act, arena, fire, FLOOR, hold, stepToNextTurn } from '../support/arena.js';
import { aiming, blasts, expectRestoreToAgree, gearsOf, hogOf, soon } from '../support/play.js';

test.each(placed.weapons.map(({ ammo }) => WEAPON_NAMES[ammo]))(
  '%s survives a restore in flight',
  (weapon) => {
    const { match } = aiming(512);
    fire(match, weapon, 700);
    match.step(100);
    expect(match.view().gears.length).toBeGreaterThan(0);
    expectRestoreToAgree(match, 3000);
    expectRestoreToAgree(match, 9000);
  },
);

test('a sticky mine stays where it lands, and waits for the end of the turn', () => {
  const { match, events } = aiming(512, { places: [[1000], [1350]] });
  fire(match, 'smine', 600);
  match.step(2000);
  const [{ x }] = gearsOf(match, 'smine');
  match.step(2000);
  expect(gearsOf(match, 'smine')).toMatchObject([{ x, moving: false }]);
  stepToNextTurn(match);
  expect(blasts(events, 30)).toMatchObject([{ x: Math.floor(x) }]);
  expect(hogOf(match, 2).health).toBeLessThan(100);
});

test('a sticky mine falls when its land is gone', () => {
  const lua = soon(`PlaceGirder(2000, 1200, 4) AddGear(2000, 1300, gtSMine, 0, 0, -600000, 0)`);
  const { match } = arena({
    lua: `${lua} function onLJump() Explode(2000, 1200, 60, EXPLDoNotTouchAny) end`,
  });
  match.step(2000);
  expect(gearsOf(match, 'smine')[0].y).toBeLessThan(1220);
  act(match, { type: 'jump', kind: 'long' });
  match.step(2000);
  expect(gearsOf(match, 'smine')[0].y).toBeGreaterThan(FLOOR - 5);
});

test('a cleaver at full speed cuts a hog for 16', () => {
  const { match } = aiming(1024, { places: [[1000], [1040]] });
  fire(match, 'knife', 1500);
  match.step(100);
  expect(hogOf(match, 2).pendingDamage).toBe(16);
});

test('a thrown air mine floats, and hunts a hog in the next turn', () => {
  const { match, events } = aiming(900, { places: [[1000], [1540]] });
  fire(match, 'airmine', 300);
  stepToNextTurn(match);
  expect(gearsOf(match, 'airmine')[0].y).toBeLessThan(FLOOR - 50);
  match.step(4900);
  expect(gearsOf(match, 'airmine')[0].details.chasing).toBe(false);
  match.step(5000);
  expect(blasts(events, 30)).toHaveLength(1);
});

test('a creeper makes its way to its owner, and blows up', () => {
  const lua = soon(`AddGear(1400, ${FLOOR - 10}, gtCreeper, gsttmpFlag, 0, 0, 0)`);
  const { match, events } = arena({ places: [[1000], [3000]], lua });
  match.step(30_000);
  expect(Math.abs(blasts(events, 100)[0].x - 1000)).toBeLessThan(80);
});

describe('the cake', () => {
  test('climbs over a girder in its way', () => {
    const { match, events } = aiming(512, { script: `PlaceGirder(1200, ${FLOOR - 82}, 6)` });
    fire(match, 'cake');
    let highest = FLOOR;
    for (; blasts(events, 75).length === 0; match.step(100)) {
      highest = Math.min(highest, gearsOf(match, 'cake')[0]?.y ?? FLOOR);
    }
    expect(highest).toBeLessThan(FLOOR - 150);
    expect(blasts(events, 75)[0].x).toBeGreaterThan(2000);
  });

  test('stops at a second attack', () => {
    const { match } = aiming(512, { places: [[1000], [1200]] });
    fire(match, 'cake');
    match.step(1900);
    hold(match, 'attack', 20);
    stepToNextTurn(match);
    expect(hogOf(match, 2).health).toBeLessThan(50);
  });
});

test('the ballgun follows the aim while it fires', () => {
  const { match } = aiming(1024);
  fire(match, 'ballgun');
  match.step(150);
  const [first] = gearsOf(match, 'ball');
  hold(match, 'up', 900);
  match.step(100);
  const last = gearsOf(match, 'ball').at(-1);
  expect([first.dx > 0.7, last.dx < 0.3, last.dy < -0.6]).toEqual([true, true, true]);
});

describe('the RC plane', () => {
  test('drops no more than 3 bombs', () => {
    const { match } = aiming(300);
    fire(match, 'rcplane');
    match.step(2000);
    for (let presses = 0; presses < 5; presses++) hold(match, 'attack', 20);
    expect(gearsOf(match, 'airbomb')).toHaveLength(3);
  });

  test('collects a crate for its hog', () => {
    const script = `SpawnHealthCrate(1300, ${FLOOR - 16})`;
    const { match } = aiming(1000, { script });
    fire(match, 'rcplane');
    match.step(2000);
    expect(hogOf(match, 1).health).toBe(125);
  });

  test('turns round at a bouncing edge', () => {
    const { match } = aiming(700, { places: [[3800], [500]], init: 'WorldEdge = weBounce' });
    fire(match, 'rcplane');
    match.step(3000);
    expect(gearsOf(match, 'rcplane')[0].dx).toBeLessThan(-0.2);
  });
});

test.each(['Aqueduct', 'Summit'])('what is scattered on %s leaves the hogs alone', (map) => {
  const match = Match.create(
    { map, seed: map, scheme: { mines: 200, airMines: 100, barrels: 40 } },
    new DataFolders(),
  );
  const { hogs, gears } = match.view();
  const nearest = (kind) =>
    Math.min(
      ...gears
        .filter((gear) => gear.kind === kind)
        .flatMap(({ x, y }) => hogs.map((hog) => Math.hypot(hog.x - x, hog.y - y))),
    );
  for (const [kind, least] of Object.entries({ mine: 110, airmine: 123, explosives: 60 })) {
    expect(nearest(kind), kind).toBeGreaterThanOrEqual(least);
    expect(nearest(kind), kind).toBeLessThan(Infinity);
  }
  match.step(20_000);
  expect(match.view().hogs.map(({ health, pendingDamage }) => health - pendingDamage)).toEqual(
    hogs.map(({ health }) => health),
  );
});

test('gtATFinishGame ends the match when its timer has run out', () => {
  const { match } = arena({ lua: soon('AddGear(0, 0, gtATFinishGame, 0, 0, 0, 500)') });
  match.step(550);
  expect(match.outcome).toBeFalsy();
  match.step(100);
  expect(match.outcome).toMatchObject({ status: 'finished', winner: null });
});
