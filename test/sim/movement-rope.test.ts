import { expect, test } from 'vitest';
import { Random } from '../../src/sim/random.js';
import { act, FLOOR, hold, stepToNextTurn } from '../support/arena.js';
import { aimWith, course, roundsOf, stepUntil } from '../support/course.js';
import { expectRestoreToAgree, gearsOf, hogOf, soon } from '../support/play.js';

const ROOF = [600, 1150, 2000, 1200];
const ropeOf = (match) => gearsOf(match, 'rope')[0]?.details;

function hanging(blocks, angle, settings = {}) {
  const { match } = course(blocks, settings);
  aimWith(match, 'rope', angle);
  hold(match, 'attack', 450);
  hold(match, 'up', 300);
  return match;
}

test('the view has the hook and each bend, which go again when the hog swings back', () => {
  const match = hanging([ROOF, [1190, 1290, 1200, 1300]], 300);
  const [hook] = ropeOf(match).points;
  expect(ropeOf(match)).toEqual({ hog: hogOf(match, 1).id, attached: true, points: [hook] });
  stepUntil(match, () => ropeOf(match).points.length > 1);
  const [first, bend] = ropeOf(match).points;
  expect(first).toEqual(hook);
  expect(Math.hypot(bend.x - 1190, bend.y - 1295)).toBeLessThan(7);
  expectRestoreToAgree(match, 300);
  stepUntil(match, () => ropeOf(match).points.length === 1);
  expect(ropeOf(match).points).toEqual([hook]);
});

test('the last rope can be shot again until the hog lands', () => {
  const match = hanging([ROOF], 300, { ammo: { rope: { count: 1 } } });
  expect(roundsOf(match, 'rope')).toBe(0);
  hold(match, 'attack', 20);
  expect(ropeOf(match)).toMatchObject({ attached: false, points: [] });
  expectRestoreToAgree(match, 20);
  hold(match, 'attack', 450);
  expect(ropeOf(match).attached).toBe(true);
  hold(match, 'attack', 20);
  stepUntil(match, () => !ropeOf(match));
  expect(hogOf(match, 1).y).toBeCloseTo(FLOOR - 9, -1);
});

test('ropePercent sets its reach', () => {
  expect(ropeOf(hanging([ROOF], 0, { scheme: { ropePercent: 70 } }))?.attached).toBe(true);
  expect(ropeOf(hanging([ROOF], 0, { scheme: { ropePercent: 60 } }))).toBeUndefined();
});

test('a dropped weapon starts the retreat, and the end of the turn cuts the rope', () => {
  const match = hanging([ROOF], 0);
  act(match, { type: 'weapon', weapon: 'mine' });
  act(match, { type: 'jump', kind: 'long' });
  match.step(5);
  expect(gearsOf(match, 'mine')).toHaveLength(1);
  expect(match.view().active).toMatchObject({ retreating: true, steering: gearsOf(match, 'rope')[0].id });
  act(match, { type: 'jump', kind: 'long' });
  match.step(5);
  expect(gearsOf(match, 'mine')).toHaveLength(1);
  stepToNextTurn(match);
  expect(ropeOf(match)).toBeUndefined();
});

test('a blast knocks the hog off, even when the turn goes on', () => {
  const lua = soon('AddGear(GetX(hogs[1][1]) + 60, GetY(hogs[1][1]), gtGrenade, 0, 0, 0, 1)', 2500);
  const match = hanging([ROOF], 0, { lua, flags: ['infattack'] });
  expect(ropeOf(match).attached).toBe(true);
  stepUntil(match, () => hogOf(match, 1).pendingDamage > 0);
  match.step(2);
  expect(ropeOf(match)).toBeUndefined();
});

test('a crate is collected from the rope', () => {
  const lua = soon('SetState(SpawnHealthCrate(1000, 1300), gstNoGravity)');
  const match = hanging([ROOF], 0, { lua });
  hold(match, 'up', 600);
  expect(hogOf(match, 1).health).toBe(125);
});

test.each([
  ['bounces', 2, true],
  ['wraps', 1, false],
])('at an edge that %s', (_, worldEdge, holds) => {
  const lua = soon('SetGearPosition(hogs[1][1], LeftX + 60, 1490)');
  const blocks = [
    [0, 1150, 400, 1200],
    [0, FLOOR, 400, FLOOR + 50],
  ];
  const match = hanging(blocks, 0, { lua, scheme: { worldEdge } });
  act(match, { type: 'press', key: 'left' });
  match.step(1200);
  expect(ropeOf(match)?.attached === true).toBe(holds);
  expect(hogOf(match, 1).x < 400).toBe(holds);
  expect(hogOf(match, 1).x).toBeGreaterThan(match.view().land.left);
});

test.each(['a', 'b', 'c', 'd'])('wild swinging among pegs never buries the hog, with seed %s', (seed) => {
  const random = new Random(seed);
  const pegs = Array.from({ length: 25 }, () => {
    const [x, y] = [1020 + random.below(250) - 290 * random.below(2), 1220 + random.below(220)];
    return [x, y, x + random.below(20), y + random.below(20)];
  });
  const match = hanging([ROOF, ...pegs], 0, { scheme: { turnTicks: 600_000 }, flags: ['invulnerable'] });
  const { isSolid } = match.view().land;
  let mostPoints = 0;
  for (let moves = 0; moves < 1500; moves++) {
    const key = ['left', 'right', 'up', 'down'][random.below(4)];
    if (moves % 5 === 0) act(match, { type: random.below(2) ? 'press' : 'release', key });
    match.step(20);
    const { x, y } = hogOf(match, 1);
    expect(isSolid(x, y)).toBe(false);
    mostPoints = Math.max(mostPoints, ropeOf(match).points.length);
  }
  expect(mostPoints).toBeGreaterThan(1);
  expect(mostPoints).toBeLessThan(60);
});
