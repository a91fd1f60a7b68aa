/** COASTING_CASES sets how many seeded cases each kind gets. */
import { afterEach, expect, test, vi } from 'vitest';
import { DataFolders, Match } from '../../src/index.js';
import { GEAR_KINDS } from '../../src/sim/catalogue.js';
import { launch } from '../../src/sim/physics/flight.js';
import { GearType, nameIn, State } from '../../src/sim/names.js';
import { Random } from '../../src/sim/random.js';
import { arena, fire, stepToNextTurn } from '../support/arena.js';
import { pick } from '../support/random-input.js';

const CASES = Number(process.env.COASTING_CASES ?? 10);
const content = new DataFolders();
const KINDS = GEAR_KINDS.filter((kind) => kind?.coasting).map((kind) => [nameIn(GearType, kind.type), kind]);

const STARTS = [[], [], [], [], ['morewind'], ['infattack']].map((flags, index) => {
  const scheme = { worldEdge: index % 4, mines: 20, airMines: 3, turnTicks: 4000, readyTicks: 500 };
  const match = Match.create({ map: 'Summit', seed: `${index}`, flags, scheme }, content);
  stepToNextTurn(match);
  return match;
});

/** A match in which one gear of a kind, or any hog, has just been sent off. */
function launched(kind, random) {
  const match = pick(random, STARTS).fork();
  const { world } = match;
  const { left, right } = world.land.bounds;
  const speed = () => random.between(-1, 1) * pick(random, [0, 0.1, 0.5, 0.5, 3]);
  world.environment.gravity *= pick(random, [1, 1, 1, 1, 0.3, 8, 0, -1]);
  world.environment.wind = random.between(-0.00025, 0.00025);
  if (kind.type === GearType.Hedgehog) {
    const hog = pick(random, [world.currentHog, ...world.gears.hogs]);
    hog.damage = pick(random, [0, 0, 200]);
    launch(world, hog, speed(), speed());
    return match;
  }
  const near = pick(random, [...world.gears.hogs, { x: left, y: 300 }, { x: right, y: 300 }]);
  const [x, y] = [near.x + random.between(-60, 60), near.y - random.between(0, 300)];
  const state = pick(random, [0, 0, State.tmpFlag, State.tmpFlag | State.Attacking]);
  const timer = kind.type === GearType.Cluster || kind.type === GearType.MelonPiece ? 20 : random.below(4000);
  world.addGear(kind.type, {
    x,
    y,
    dx: speed(),
    dy: speed(),
    state,
    timer,
    target: { x: Math.round(x), y: Math.round(y) },
  });
  return match;
}

afterEach(() => vi.restoreAllMocks());

test.each(KINDS)('gt%s coasts to exactly where single steps take it', (name, kind) => {
  const passes = vi.spyOn(kind.coasting, 'pass');
  for (let count = 0; count < CASES; count++) {
    const random = new Random(`${name} ${count}`);
    const coasted = launched(kind, random);
    const stepped = coasted.fork();
    while (coasted.tick < STARTS[0].tick + 8000 && !coasted.outcome) {
      coasted.step(1 + random.below(1500));
      while (stepped.tick < coasted.tick) stepped.step(1);
      expect(coasted.hashes(), `case ${count}, tick ${coasted.tick}`).toEqual(stepped.hashes());
    }
  }
  expect(passes).toHaveBeenCalled();
});

test.each([
  ['', 'gtExplosives', 1],
  ['EnableGameFlags(gfInfAttack)', 'gtExplosives', 1],
  ['EnableGameFlags(gfInfAttack)', 'gtMolotov', 1],
  ['', 'gtExplosives', 5],
])('a fire among hogs burns the same in long steps as in single ones: %s %s x %i', (init, type, count) => {
  const lua = `
    function onNewTurn()
      for n = 1, ${count} do
        local gear = AddGear(900 + 90 * n, 1400, ${type}, 0, 0, 0, 0)
        if ${type} == gtExplosives then SetHealth(gear, 0) end
      end
    end`;
  const passes = vi.spyOn(GEAR_KINDS[GearType.Flame].coasting, 'pass');
  const { match: coasted } = arena({ init, lua, places: [[1000, 1060], [1120]] });
  const stepped = coasted.fork();
  for (let stretch = 0; stretch < 10; stretch++) {
    coasted.step(997);
    while (stepped.tick < coasted.tick) stepped.step(1);
    expect(coasted.hashes(), `tick ${coasted.tick}`).toEqual(stepped.hashes());
  }
  expect(passes).toHaveBeenCalled();
});

test('a shell in the open is stepped in few of its ticks', () => {
  const { match, events } = arena();
  const steps = vi.spyOn(GEAR_KINDS[GearType.Shell], 'step');
  match.world.currentHog.angle = 100;
  fire(match, 'bazooka', 1000);
  match.step(2000);
  expect(events.map(({ type }) => type)).not.toContain('explosion');
  match.step(2000);
  expect(events.map(({ type }) => type)).toContain('explosion');
  expect(steps.mock.calls.length).toBeLessThan(100);
});

test('a time box makes the same trip in long steps as in single ones, and is stepped in few ticks', () => {
  const { match: coasted } = arena({ init: 'TurnTime, Ready = 3000, 0', places: [[1000, 1060], [1120]] });
  fire(coasted, 'tardis');
  const stepped = coasted.fork();
  const steps = vi.spyOn(GEAR_KINDS[GearType.Tardis], 'step');
  const phases = [];
  let boxSteps = 0;
  for (let box; (box = coasted.world.gears.all().find(({ type }) => type === GearType.Tardis));) {
    if (phases.at(-1) !== box.pos) phases.push(box.pos);
    steps.mockClear();
    coasted.step(997);
    boxSteps += steps.mock.calls.length;
    while (stepped.tick < coasted.tick) stepped.step(1);
    expect(coasted.hashes(), `tick ${coasted.tick}`).toEqual(stepped.hashes());
  }
  expect(phases).toEqual([1, 2, 3, 4, 1, 2, 3]);
  expect(boxSteps).toBeLessThan(coasted.tick / 10);
});
