import { expect, test } from 'vitest';
import { box } from '../../src/sim/land/shapes.js';
import { act, fire, FLOOR, hold, stepToNextTurn } from '../support/arena.js';
import { aimWith, course, stepUntil } from '../support/course.js';
import { expectRestoreToAgree, gearsOf, hogOf, soon } from '../support/play.js';

const RIGHT_WALL = [1200, 1200, 1250, FLOOR];
const LEFT_WALL = [750, 1200, 800, FLOOR];
const portalsOf = (match) => gearsOf(match, 'portal').map(({ details }) => details);

function shoot(match, angle) {
  aimWith(match, 'portalgun', angle);
  hold(match, 'attack', 1);
  match.step(500);
}

function turn(match, key) {
  hold(match, key, 1);
  match.step(50);
}

test('the view has the colour and the facing of each portal', () => {
  const { match } = course([RIGHT_WALL]);
  shoot(match, 800);
  expect(portalsOf(match)).toEqual([{ color: 'blue', open: true, linked: false, facingX: -1, facingY: 0 }]);
  shoot(match, 1100);
  expect(portalsOf(match)[1]).toEqual({ color: 'orange', open: true, linked: true, facingX: 0, facingY: -1 });
  expect(match.view().calm).toBe(true);
});

test('switch changes the colour, and a shot replaces the portal of its own', () => {
  const { match } = course([RIGHT_WALL]);
  shoot(match, 800);
  act(match, { type: 'switch' });
  shoot(match, 1100);
  expect(portalsOf(match)).toMatchObject([{ color: 'blue', facingY: -1 }]);
});

test('rubber takes no portal, and the colour is offered again', () => {
  const { match } = course([[...RIGHT_WALL, 'bouncy']]);
  shoot(match, 800);
  expect(portalsOf(match)).toEqual([]);
  expect(match.view().active.variant).toBe(0);
});

test('a portal goes with the land that it is on', () => {
  const { match } = course([RIGHT_WALL]);
  shoot(match, 800);
  match.world.land.carve(box(...RIGHT_WALL));
  match.step(1);
  expect(portalsOf(match)).toEqual([]);
});

test('a bullet goes through, and hits a hog behind the shooter', () => {
  // Near the floor a portal would lean, so the hogs stand on a ledge.
  const ledge = [880, FLOOR - 50, 1020, FLOOR];
  const lua = soon(`SetGearPosition(hogs[1][1], 1000, ${FLOOR - 59})`);
  const { match } = course([RIGHT_WALL, LEFT_WALL, ledge], { places: [[1100], [1400]], lua });
  match.step(200);
  shoot(match, 1024);
  turn(match, 'left');
  shoot(match, 1024);
  turn(match, 'right');
  const victim = match.world.gears.byId.get(hogOf(match, 2).id);
  match.world.gears.unsettle(victim);
  Object.assign(victim, { x: 900, y: FLOOR - 59 });
  match.world.gears.settle(victim);
  fire(match, 'deagle');
  match.step(500);
  expect(hogOf(match, 2).health - hogOf(match, 2).pendingDamage).toBe(93);
});

test('nothing goes in from behind a thin wall', () => {
  const lua = soon('AddGear(1260, 1420, gtShell, 0, -900000, 0, 0)', 3000);
  const { match, events } = course([[1200, 1200, 1210, FLOOR]], { lua });
  shoot(match, 800);
  shoot(match, 1100);
  stepUntil(match, () => events.some(({ type }) => type === 'explosion'));
  expect(events.find(({ type }) => type === 'explosion').x).toBeGreaterThan(1210);
});

test('a fall between floor and roof comes to an end, and survives a restore', () => {
  const { match } = course([[900, 1300, 1100, 1320]], { scheme: { turnTicks: 20_000 } });
  shoot(match, 0);
  shoot(match, 2048);
  match.step(2000);
  expect(hogOf(match, 1).dy).toBeGreaterThan(1);
  expectRestoreToAgree(match, 1000);
  stepUntil(match, () => hogOf(match, 1).pendingDamage > 0);
  expect(portalsOf(match)).toHaveLength(2);
  stepToNextTurn(match);
  expect(match.view().calm).toBe(true);
});

test('portals stay while the same team has every turn', () => {
  const { match } = course([RIGHT_WALL], { places: [[1000]], flags: ['oneclanmode'] });
  shoot(match, 800);
  fire(match, 'skip');
  stepToNextTurn(match);
  expect(portalsOf(match)).toHaveLength(1);
});

test('a model plane that flies into a wall and out of the floor heads upwards', () => {
  const { match } = course([RIGHT_WALL]);
  shoot(match, 1000);
  turn(match, 'left');
  shoot(match, 1100);
  turn(match, 'right');
  aimWith(match, 'rcplane', 1000);
  hold(match, 'attack', 1);
  match.step(1300);
  expect(gearsOf(match, 'rcplane')[0].dy).toBeLessThan(-0.2);
});
