/** RANDOM_PLAYS sets the number of seeds, and RANDOM_FIRST_PLAY the first of them. */
import { beforeAll, expect, test } from 'vitest';
import { DataFolders, Match } from '../../src/index.js';
import { WEAPONS } from '../../src/sim/catalogue.js';
import { Column } from '../../src/sim/physics/column.js';
import { relocate } from '../../src/sim/physics/placement.js';
import { FLAG_NAMES, GearType, WEAPON_NAMES } from '../../src/sim/names.js';
import { Random } from '../../src/sim/random.js';
import { expectRestoreToAgree } from '../support/play.js';
import { pick, randomInput } from '../support/random-input.js';

const MAPS = [undefined, 'Aqueduct', 'Summit', 'Tidewater'];
const NAMES = WEAPON_NAMES.filter((_, ammo) => WEAPONS[ammo]);
const TURN_TICKS = 6000;
const TURNS_PER_MATCH = 15;
const MAX_MATCHES = 20;
/** How long a turn may go on once nobody touches the keys, not counting what is on its clock. */
const LONGEST_SETTLING_TICKS = 200_000;
const content = new DataFolders();

const settledAt = new WeakMap();
const placeOf = ({ x, y, radius }) => `${x} ${y} ${radius}`;
const { add } = Column.prototype;
beforeAll(() => {
  Column.prototype.add = function (gear) {
    settledAt.set(gear, placeOf(gear));
    add.call(this, gear);
  };
  return () => (Column.prototype.add = add);
});

function randomSettings(random, seed) {
  return {
    seed,
    map: pick(random, MAPS),
    flags: FLAG_NAMES.filter(() => random.below(5) === 0),
    scheme: {
      turnTicks: TURN_TICKS,
      readyTicks: 0,
      initialHealth: 300,
      worldEdge: random.below(4),
      crateEveryTurns: 1,
      barrels: 8,
      airMines: random.below(8),
      dudPercent: 30,
      mineFuseTicks: pick(random, [-1000, 0, 3000]),
    },
    teams: [{ clan: 0 }, { clan: 1 }, { clan: 0 }],
    ammo: Object.fromEntries(NAMES.map((name) => [name, { count: 100, crateOdds: 1, delayRounds: 0 }])),
  };
}

function targetNear(random, { x, y }) {
  return {
    type: 'target',
    x: Math.round(x + random.between(-250, 250)),
    y: Math.round(y - random.between(0, 200)),
  };
}

function advance(match, ticks) {
  match.step(ticks);
  const broken = match.world.gears
    .all()
    .filter((gear) =>
      Object.values(gear).some((value) => typeof value === 'number' && !Number.isFinite(value)),
    );
  if (broken.length > 0) expect(broken).toEqual([]);
  // The index of resting gears is sorted by place, so none may move without leaving it first.
  const moved = match.world.gears
    .all()
    .filter((gear) => gear.settled && settledAt.get(gear) !== placeOf(gear));
  if (moved.length > 0) expect(moved).toEqual([]);
}

/** The resurrector does nothing without a grave, which chance would seldom put in reach. This brings or makes one. */
function provideGrave({ world }) {
  const grave = world.gears.all().find(({ type }) => type === GearType.Grave);
  if (grave) relocate(world, grave, world.currentHog);
  else world.gears.hogs.find((hog) => hog !== world.currentHog).health = 0;
}

/** Does what it takes to fire a weapon, for as long as the match allows it. */
function tryToFire(match, random, weapon) {
  const { hog } = match.view().active;
  const send = (input, ticks = 0) => {
    match.input(hog.team, input);
    advance(match, ticks);
  };
  const key = pick(random, ['up', 'down']);
  if (weapon === 'resurrector') provideGrave(match);
  send({ type: 'weapon', weapon });
  send({ type: 'press', key }, random.below(600));
  send({ type: 'release', key });
  if (WEAPONS[WEAPON_NAMES.indexOf(weapon)].inAir && random.below(2))
    send({ type: 'jump', kind: 'high' }, 300);
  send(targetNear(random, hog), 1);
  send({ type: 'press', key: 'attack' }, 1 + random.below(1500));
  send({ type: 'release', key: 'attack' }, random.below(300));
}

function playTurn(match, random, weapon) {
  const { turn } = match;
  const goesOn = () => match.turn === turn && !match.outcome;
  if (match.activeTeam !== null) tryToFire(match, random, weapon);
  if (random.below(3) === 0) expectRestoreToAgree(match, 1 + random.below(1000));
  for (let moves = random.below(40); moves > 0 && goesOn(); moves--) {
    const view = match.view();
    if (view.active) {
      const input = randomInput(random, view);
      const near = input.type === 'target' && random.below(2);
      match.input(match.activeTeam, near ? targetNear(random, view.active.hog) : input);
    }
    advance(match, 1 + random.below(300));
  }
  // Keys that are still held stay held.
  const deadline = match.tick + match.view().clockTicks + LONGEST_SETTLING_TICKS;
  while (goesOn() && match.tick < deadline) advance(match, 250);
  expect(goesOn(), `turn ${turn}, begun with ${weapon}, never ends`).toBe(false);
}

const [COUNT, FIRST] = [process.env.RANDOM_PLAYS ?? 1, process.env.RANDOM_FIRST_PLAY ?? 0].map(Number);
const SEEDS = Array.from({ length: COUNT }, (_, index) => `play ${FIRST + index}`);

test.each(SEEDS)(
  'every weapon is fired among random inputs under random rules, with seed "%s"',
  (seed) => {
    const random = new Random(seed);
    const unfired = new Set(NAMES);
    const onEvent = (event) => event.type === 'attack' && unfired.delete(event.weapon);
    for (let count = 0; count < MAX_MATCHES && unfired.size > 0; count++) {
      const match = Match.create(randomSettings(random, `${seed}.${count}`), content, { onEvent });
      while (match.turn < TURNS_PER_MATCH && !match.outcome && unfired.size > 0) {
        playTurn(match, random, pick(random, [...unfired]));
      }
      expect(match.outcome?.status).not.toBe('aborted');
      expect(match.scriptErrors).toEqual([]);
    }
    expect([...unfired]).toEqual([]);
  },
  300_000,
);
