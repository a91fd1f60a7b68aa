import { afterEach, describe, expect, test, vi } from 'vitest';
import { GEAR_KINDS } from '../../src/sim/catalogue.js';
import { GearType } from '../../src/sim/names.js';
import { act, arena, fire, FLOOR, hold } from '../support/arena.js';
import { expectRestoreToAgree, gearsOf, pass, soon } from '../support/play.js';

const COUNT = 2000;

afterEach(() => vi.restoreAllMocks());

describe.each([
  ['Mine', `${FLOOR - 2} - math.floor(i / 400) * 4`],
  ['SMine', `${FLOOR - 2} - math.floor(i / 400) * 4`],
  ['AirMine', '1400 - math.floor(i / 400) * 40'],
])('2,000 of gt%s', (name, y) => {
  /** A match in which they have come to rest, and a count of their steps since. */
  function crowded() {
    const add = `for i = 0, ${COUNT - 1} do AddGear(1600 + i % 400 * 5, ${y}, gt${name}, gsttmpFlag, 0, 0, 0) end`;
    const { match } = arena({ places: [[1000], [500]], lua: soon(add) });
    match.step(2000);
    expect(gearsOf(match, name.toLowerCase())).toHaveLength(COUNT);
    const kind = GEAR_KINDS[GearType[name]];
    return { match, steps: vi.spyOn(kind, 'step').mock.calls };
  }

  test('cost nothing while a hog walks and shoots elsewhere, and one step each at the end of a turn', () => {
    const { match, steps } = crowded();
    hold(match, 'left', 3000);
    act(match, { type: 'jump', kind: 'long' });
    match.step(2000);
    fire(match, 'deagle');
    match.step(1500);
    expect(steps).toHaveLength(0);
    match.step(45_000);
    pass(match);
    expect(steps.length).toBeLessThanOrEqual(2 * COUNT);
    expect(match.world.gears.awakeCount).toBeLessThan(2);
    expectRestoreToAgree(match, 1000);
  });
});

test('a blast among 2,000 mines wakes only those that it reaches', () => {
  const add = `for i = 0, ${COUNT - 1} do AddGear(1600 + i % 400 * 5, ${FLOOR - 2} - math.floor(i / 400) * 4, gtMine, 0, 0, 0, 0) end`;
  const lua = `${soon(add)} function onLJump() Explode(2500, ${FLOOR}, 20) end`;
  const { match } = arena({ lua });
  match.step(2000);
  act(match, { type: 'jump', kind: 'long' });
  match.step(100);
  expect(match.world.gears.awakeCount).toBeGreaterThan(20);
  expect(match.world.gears.awakeCount).toBeLessThan(COUNT / 10);
  match.step(15_000);
  expect(match.world.gears.awakeCount).toBe(0);
});
