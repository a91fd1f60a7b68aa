import { expect, test } from 'vitest';
import { EFFORT } from '../../src/bots/built-in/budget.js';
import { planChoice } from '../../src/bots/planning.js';
import { matchBehind } from '../../src/bots/prospect.js';
import { Match } from '../../src/index.js';
import { builtInBot } from '../../src/rules/bots.js';
import { FUEL_PER_TICK } from '../../src/script/fuel.js';
import { OutOfEffort } from '../../src/sim/effort.js';
import { arena } from '../support/arena.js';

const FIRST = { seed: '', choiceNumber: 0 };
const LEVEL1 = builtInBot('level1');
const WAIT = { type: 'wait', ticks: 2000 };
const meterOf = ({ view }) => matchBehind(view).world.meter;

/** A loop that burns about so much fuel. */
const burn = (fuel) => `for _ = 1, ${fuel} do end`;
const atStart = (count, lua) => `function onGameStart() for i = 1, ${count} do ${lua} end end`;
const airMines = (count, state = 0) =>
  atStart(
    count,
    `local mine = AddGear(i % 100 * 40, -3000 + i, gtAirMine, ${state}, 0, 0, 0)
    ${state ? 'SetGearValues(mine, 2000)' : ''}`,
  );
const heapOf = (megabytes) =>
  `kept = {} local text = ("x"):rep(1000):rep(1000) for i = 1, ${megabytes} do kept[i] = text .. i end`;

function ready(options) {
  const { match } = arena(options);
  match.step(500);
  return match;
}

/** What level1 chooses, what its plan comes to, and the effort of the search and of both. */
async function choiceIn(match) {
  const seen = {};
  const choose = (situation) => {
    seen.choice = LEVEL1.choose(situation);
    seen.meter = meterOf(situation);
    seen.search = seen.meter.spent;
    return seen.choice;
  };
  const faults = [];
  const plan = await planChoice({ choose }, match, 0, { ...FIRST, onFault: (text) => faults.push(text) });
  expect(faults).toEqual([]);
  const weapons = plan.inputs.flatMap(({ input }) => input.weapon ?? []);
  return { choice: seen.choice, plan, weapons, search: seen.search, whole: seen.meter.spent };
}

async function situationIn(match) {
  let seen;
  await planChoice({ choose: (situation) => ((seen = situation), WAIT) }, match, 0, FIRST);
  return seen;
}

async function effortOf(lua, use) {
  const situation = await situationIn(ready({ lua }));
  const before = meterOf(situation).spent;
  use(situation);
  return meterOf(situation).spent - before;
}

test.each([
  ['Lua', `function onGameTick() ${burn(1000)} end`, 2000 * 1000],
  ['the Lua heap', heapOf(4), 1_000_000],
  ['gears at rest', airMines(500), 500 * 1000],
  ['gears that are awake', airMines(100, 'gsttmpFlag'), 100 * 2000 * 20],
  ['visual gears', atStart(1000, 'AddVisualGear(i, 0, vgtCircle, 0, true)'), 1000 * 200],
])('a what-if counts %s', async (_, lua, least) => {
  const wait = ({ whatIf }) => whatIf(WAIT);
  expect((await effortOf(lua, wait)) - (await effortOf('', wait))).toBeGreaterThan(least);
});

test('fuel counts for more in a large heap, where it may buy a cache miss', async () => {
  const wait = ({ whatIf }) => whatIf(WAIT);
  const busy = `function onGameTick() ${burn(1000)} end`;
  expect(await effortOf(`${heapOf(4)} ${busy}`, wait)).toBeGreaterThan(5 * (await effortOf(busy, wait)));
});

test('a trace counts the gears near its way, and no others', async () => {
  const drop = ({ trace }) => trace({ from: { x: 2000, y: 0 }, dx: 0, dy: 0 });
  const targetsAt = (x) => atStart(200, `AddGear(${x}, -20 * i, gtTarget, gstNoGravity, 0, 0, 0)`);
  const alone = await effortOf('', drop);
  expect(await effortOf(targetsAt(3000), drop)).toBe(alone);
  expect(await effortOf(targetsAt(2000), drop)).toBeGreaterThan(2 * alone);
});

test('a limit stops a script in the middle of a call, and leaves the match and later what-ifs alone', async () => {
  const match = ready({ lua: `function onPrecise() ${burn(5_000_000)} end` });
  const [hash, situation] = [match.hash(), await situationIn(match)];
  const meter = meterOf(situation);
  const press = { type: 'inputs', inputs: [{ afterTicks: 0, input: { type: 'press', key: 'precise' } }] };
  const before = meter.spent;
  meter.within(1_000_000, () => expect(() => situation.whatIf(press)).toThrow(OutOfEffort));
  expect(meter.spent - before).toBeLessThan(1_001_000);
  expect(situation.whatIf(press).outcome).toBeNull();
  expect(match.hash()).toBe(hash);
});

test('an ordinary choice is far from the limit', async () => {
  const { whole } = await choiceIn(
    ready({
      places: [
        [1000, 600],
        [2400, 3000],
      ],
    }),
  );
  expect(whole).toBeLessThan(EFFORT.search / 3);
});

test.each([
  ['a script that burns most of its fuel', `function onGameTick() ${burn(FUEL_PER_TICK * 0.8)} end`],
  ['a script that burns most of a tank on a shot', `function onHogAttack() ${burn(85_000_000)} end`],
  ['800 air mines on the watch', airMines(800, 'gsttmpFlag')],
])('level1 keeps to its effort and still attacks, with %s', async (_, lua) => {
  const { choice, weapons, search, whole } = await choiceIn(ready({ lua }));
  expect(search).toBeGreaterThan(EFFORT.search / 2);
  expect(search).toBeLessThan(EFFORT.search * 1.01);
  expect(whole).toBeLessThan(EFFORT.search + EFFORT.plan);
  expect(weapons).toEqual([choice.weapon]);
  expect(weapons).not.toEqual(['skip']);
});

test('a choice that is too dear to act out gives way to a skip', async () => {
  // The retreat from the dynamite never ends, as the hog is kept in the air and the clock is stopped.
  const lua = `function onHogAttack() fled = true end
    function onGameTick()
      if not fled then return end
      SetTurnTimeLeft(3000) SetGearPosition(CurrentHedgehog, 500, 500) SetGearVelocity(CurrentHedgehog, 0, 1000)
      ${burn(FUEL_PER_TICK * 0.8)}
    end`;
  const ammo = { dynamite: { count: 1 }, skip: { count: 100 } };
  const { choice, weapons, whole } = await choiceIn(ready({ lua, ammo, places: [[1000], [1050]] }));
  expect([choice.weapon, ...weapons]).toEqual(['dynamite', 'skip']);
  expect(whole).toBeLessThan((EFFORT.search + EFFORT.plan) * 1.01);
});

test('a search that runs out does so at the same point in a restored match', async () => {
  const match = ready({ lua: `${airMines(300, 'gsttmpFlag')} function onGameTick() ${burn(2000)} end` });
  const first = await choiceIn(match);
  expect(first.search).toBeGreaterThanOrEqual(EFFORT.search);
  expect(await choiceIn(Match.restore(match.snapshot(), match.bundle))).toEqual(first);
});

test('a built-in bot chooses from a view that another bot has made up', async () => {
  const { view, ...rest } = await situationIn(ready());
  const ammo = view.active.ammo.filter(({ weapon }) => weapon === 'grenade');
  const narrowed = { ...rest, view: { ...view, active: { ...view.active, ammo } }, reachable: () => [] };
  expect(LEVEL1.choose(narrowed)).toMatchObject({ weapon: 'grenade' });
});
