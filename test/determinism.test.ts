import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DataFolders, Match, Recorder } from '../src/index.js';
import { Random } from '../src/sim/random.js';
import { bundleOf } from './support/arena.js';
import { randomInput } from './support/random-input.js';

const TICKS = 40_000;
const scheme = { turnTicks: 5000, readyTicks: 300, crateEveryTurns: 1, suddenDeathRounds: 1 };

/** Play depends on all that makes Lua hard to copy: table order, closures, coroutines, its heap and its random numbers. */
const RESTLESS = `
  local notes, count = {}, 0
  local gusts = coroutine.wrap(function() while true do coroutine.yield(math.random(-100, 100)) end end)
  function onGearAdd(gear) notes[{}] = gear .. tostring(notes) end
  function onAttack() count = count + collectgarbage("count") end
  function onNewTurn()
    for _, note in pairs(notes) do count = (count * 31 + #note + tonumber(note:match("%d+"))) % 1009 end
    SetWind(gusts() + count % 7)
    onGameTick = TotalRounds % 2 == 1 and function() count = count + math.sin(GameTime) end or nil
    pcall(error)
  end
  function onGameTick20()
    if GameTime % 7000 == 0 then AddGear(1500 + count, 700, gtGrenade, 0, 0, 0, 500 + GetRandom(900)) end
  end`;

const SETUPS = [
  ['generated land', {}, undefined],
  [
    'a restless script',
    { scripts: ['Scripts/restless.lua'] },
    bundleOf({ 'Scripts/restless.lua': RESTLESS }),
  ],
  ['Summit', { map: 'Summit' }, new DataFolders()],
];

function playAtRandom(settings, content, seed) {
  const random = new Random(`inputs ${seed}`);
  const recorder = new Recorder(
    Match.create({ ...settings, scheme, seed: String(seed), maxTicks: TICKS }, content),
  );
  const { match } = recorder;
  while (!match.outcome) {
    recorder.step(random.below(250));
    if (match.activeTeam !== null) recorder.input(match.activeTeam, randomInput(random, match.view()));
  }
  expect(recorder.inputs.length).toBeGreaterThan(20);
  expect(match.scriptErrors).toEqual([]);
  return {
    inputs: recorder.inputs,
    hashes: match.hashes(),
    fresh: () => Match.create(match.config, match.bundle),
    original: match,
  };
}

/** Applies the inputs from the match's tick up to, but not at, `tick`. */
function playTo(match, inputs, tick, stepSize = () => Infinity) {
  const stepTo = (target) => {
    while (match.tick < target && !match.outcome) match.step(Math.min(stepSize(), target - match.tick));
  };
  const from = match.tick;
  for (const input of inputs.filter((each) => each.tick >= from && each.tick < tick)) {
    stepTo(input.tick);
    expect(match.input(input.team, input.input)).toBeUndefined();
  }
  stepTo(tick);
  return match;
}

describe.each(SETUPS)('with random inputs on %s', (_, settings, content) => {
  const holds = (check) => {
    const property = fc.property(fc.noBias(fc.nat()), (seed) =>
      check(playAtRandom(settings, content, seed), new Random(`check ${seed}`)),
    );
    fc.assert(property, { seed: 2, numRuns: 4, endOnFailure: true });
  };

  test('the size of the steps changes no hash', () =>
    holds(({ inputs, hashes, fresh }, random) => {
      for (const stepSize of [() => 1, () => 1 + random.below(3000)]) {
        expect(playTo(fresh(), inputs, TICKS, stepSize).hashes()).toEqual(hashes);
      }
    }));

  test('a snapshot or a fork at any tick changes no hash', () =>
    holds(({ inputs, hashes, fresh, original }, random) => {
      let match = fresh();
      while (!match.outcome) {
        match = random.below(2) ? Match.restore(match.snapshot(), match.bundle) : match.fork();
        playTo(match, inputs, Math.min(match.tick + 1 + random.below(8000), TICKS));
      }
      expect(match.hashes()).toEqual(hashes);
      expect(match.turnResults).toEqual(original.turnResults);
    }));

  test('other matches in the process, its own forks among them, change no hash', () =>
    holds(({ inputs, hashes, fresh }, random) => {
      const [match, twin] = [fresh(), fresh().fork()];
      const others = [Match.create({ ...settings, seed: 'other' }, content)];
      while (!match.outcome) {
        const tick = Math.min(match.tick + 1 + random.below(4000), TICKS);
        others.splice(1, 2, match.fork({ reseed: 'a' }), twin.fork());
        for (const other of others) {
          if (other.activeTeam !== null) other.input(other.activeTeam, randomInput(random, other.view()));
          other.step(1000);
        }
        for (const each of [match, twin]) playTo(each, inputs, tick);
      }
      expect([match.hashes(), twin.hashes()]).toEqual([hashes, hashes]);
    }));
});

test.each([
  ['rng', (world) => world.random.below(2)],
  ['turn', (world) => (world.environment.wind += 1e-12)],
  ['teams', (world) => world.roster.stores[0].counts[1]--],
  ['gears', (world) => (world.gears.hogs[3].dx = 1e-9)],
  ['land', (world) => world.land.solid.fillRow(5, 5, 5, true)],
])('a change in %s shows in that section alone', (section, change) => {
  const match = Match.create();
  const before = match.hashes();
  change(match.world);
  expect(
    Object.entries(match.hashes())
      .filter(([name, hash]) => hash !== before[name])
      .map(([name]) => name),
  ).toEqual([section]);
});

test('a rejected input changes nothing', () => {
  const match = Match.create();
  match.step(3000);
  const before = match.hash();
  const codes = [
    [1, { type: 'jump', kind: 'long' }],
    [0, { type: 'weapon', weapon: 'piano' }],
    [0, null],
    [NaN, { type: 'forfeit' }],
  ].map(([team, input]) => match.input(team, input).code);
  expect(codes).toEqual(['not_your_turn', 'not_allowed', 'bad_input', 'not_allowed']);
  expect(match.hash()).toBe(before);
  expect(() => match.step(0.5)).toThrow('whole number');
});

test('a snapshot is refused with other content, or when it is damaged', () => {
  const snapshot = Match.create().snapshot();
  expect(() => Match.restore(snapshot, bundleOf({ 'a.lua': '' }))).toThrow('is of a match with content');
  expect(() => Match.restore(snapshot.slice(0, -1))).toThrow('damaged or cut short');
});
