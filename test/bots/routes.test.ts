/** Routes with tools: the moves, and the search behind `reachable`. */
import { expect, test } from 'vitest';
import { PHASE_TICKS } from '../../src/bots/choice.js';
import { planChoice } from '../../src/bots/planning.js';
import { MinHeap } from '../../src/bots/travel/min-heap.js';
import { Random } from '../../src/sim/random.js';
import { arena, FLOOR } from '../support/arena.js';

const FIRST = { seed: '', choiceNumber: 0 };
const ROOF = `AddPoint(300, ${FLOOR - 350}, 5) AddPoint(3000, ${FLOOR - 350})`;
/** Water from about x = 1200 to 1840, which no jump crosses. */
const GULF = `EnableGameFlags(gfDisableGirders) AddPoint(1520, ${FLOOR - 10}, 63, true) AddPoint(1520, ${FLOOR + 600})`;
const BEYOND = { x: 2000, y: FLOOR - 9 };
const only = (weapon, count = 1) => ({ [weapon]: { count }, skip: { count: 100 } });

function ready(options) {
  const { match } = arena({ places: [[1100], [3500]], ...options });
  match.step(500);
  return match;
}

async function situationIn(match) {
  let seen;
  await planChoice({ choose: (situation) => ((seen = situation), { type: 'skip' }) }, match, 0, FIRST);
  return seen;
}

/** Plays a choice on the match itself, starting late by whole periods of its phase. */
async function act(match, choice, periodsLate = 0) {
  const faults = [];
  const plan = await planChoice({ choose: () => choice }, match, 0, {
    ...FIRST,
    onFault: (text) => faults.push(text),
  });
  if (periodsLate > 0)
    match.step(((plan.phase - match.tick) & (PHASE_TICKS - 1)) + periodsLate * PHASE_TICKS);
  const start = match.tick;
  for (const { afterTicks, input } of plan.inputs) {
    match.step(start + afterTicks - match.tick);
    match.input(0, input);
  }
  match.step(start + plan.ticks - match.tick);
  return faults;
}

test.each([
  ['rope', `${GULF} ${ROOF}`],
  ['jetpack', GULF],
])(
  'a %s crosses a gulf, by a route that also leads there in a match that starts it late',
  async (tool, init) => {
    const match = ready({ init, ammo: only(tool) });
    const { reachable } = await situationIn(match);
    expect(reachable(6, { toward: BEYOND })[0].x).toBeLessThan(1400);
    const [{ x, y, route }] = reachable(24, { tools: [tool], toward: BEYOND });
    expect(Math.abs(x - BEYOND.x)).toBeLessThan(60);
    expect(await act(match, { type: 'go', route }, 2)).toEqual([]);
    expect(match.view().active.hog).toMatchObject({ x, y, health: 100, pendingDamage: 0 });
  },
);

test('girders bridge a gulf', async () => {
  const { reachable } = await situationIn(ready({ init: GULF, ammo: only('girder', 4) }));
  const [{ x, route }] = reachable(24, { tools: ['girder'], toward: BEYOND });
  expect(x).toBeGreaterThan(1800);
  expect(route).toContainEqual(expect.objectContaining({ type: 'use', weapon: 'girder' }));
});

test('by default, only an endless tool is used', async () => {
  const ropes = async (count) => {
    const places = (await situationIn(ready({ init: ROOF, ammo: only('rope', count) }))).reachable(6);
    return places.some(({ route }) => route.some(({ weapon }) => weapon === 'rope'));
  };
  expect([await ropes(5), await ropes(100)]).toEqual([false, true]);
});

test('a blowtorch gets through a wall, where attacks do not end the turn', async () => {
  const init = `AddPoint(1200, ${FLOOR}, 5) AddPoint(1200, ${FLOOR - 600})`;
  const { reachable } = await situationIn(ready({ init, ammo: only('blowtorch'), flags: ['infattack'] }));
  expect(reachable(12, { tools: ['blowtorch'], toward: { x: 1400, y: FLOOR - 9 } })[0].x).toBeGreaterThan(
    1300,
  );
});

const HANG = [
  { type: 'use', weapon: 'rope', angle: 0 },
  { type: 'steer', y: -1, ticks: 700 },
];

test('a route may leave the hog hanging, and the next may drop from there', async () => {
  const { whatIf } = await situationIn(ready({ init: ROOF, places: [[1100], [1130]] }));
  const hanging = whatIf({ type: 'go', route: HANG });
  expect(hanging.view.active.steering).not.toBeNull();
  expect(hanging.view.active.hog.y).toBeLessThan(FLOOR - 180);
  const drop = { type: 'drop', weapon: 'bazooka' };
  const { clanHealth } = hanging.whatIf({ type: 'go', route: [drop] }).view;
  expect(clanHealth[1]).toBeLessThan(90);
});

test('a parachute that opens in mid-jump slows the fall', async () => {
  const { whatIf, view } = await situationIn(ready());
  const leap = { type: 'jump', kind: 'back', ticks: 500 };
  const ticksOf = (route) => whatIf({ type: 'go', route }).view.tick - view.tick;
  expect(ticksOf([leap, { type: 'use', weapon: 'parachute' }])).toBeGreaterThan(ticksOf([leap]) + 100);
});

test('a release with nothing to let go of fires nothing', async () => {
  const match = ready();
  match.input(0, { type: 'weapon', weapon: 'dynamite' });
  await act(match, { type: 'go', route: [{ type: 'release' }] });
  expect(match.view().gears).toEqual([]);
});

test.each([
  [[{ type: 'drop', weapon: 'grenade' }], /nothing to drop a weapon from/],
  [[...HANG, { type: 'drop', weapon: 'shotgun' }], /shotgun can not be dropped/],
  [[{ type: 'use', weapon: 'girder' }], /girder needs a target/],
  [[{ type: 'steer', x: 2, ticks: 1 }], /route: 0: x/],
])('a bad route is an illegal choice: %j', async (route, message) => {
  expect(await act(ready({ init: ROOF }), { type: 'go', route })).toEqual([expect.stringMatching(message)]);
});

test('the heap gives its items in the order of their keys', () => {
  const [random, heap] = [new Random('heap'), new MinHeap()];
  const keys = Array.from({ length: 300 }, () => random.below(100));
  keys.forEach((key, item) => heap.push(item, key));
  expect(keys.map(() => keys[heap.pop()])).toEqual(keys.toSorted((a, b) => a - b));
  expect(heap.pop()).toBeUndefined();
});
