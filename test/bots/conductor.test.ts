import { describe, expect, test } from 'vitest';
import { builtInBot, Conductor, playMatch } from '../../src/rules/bots.js';
import { isReadyToChoose, planChoice } from '../../src/bots/planning.js';
import { DataFolders, Match, playReplay, Recorder } from '../../src/index.js';
import { arena, FLOOR, stepToNextTurn } from '../support/arena.js';

const always = (choice) => ({ choose: () => choice });
const SKIP = { type: 'skip' };
const FIRST = { seed: 'test', choiceNumber: 0 };

function calmArena(options) {
  const { match } = arena(options);
  while (!isReadyToChoose(match, 0)) match.step(10);
  return match;
}

function run(match, plan) {
  const start = match.tick;
  for (const { afterTicks, input } of plan.inputs) {
    match.step(start + afterTicks - match.tick);
    expect(match.input(0, input)).toBeUndefined();
  }
  match.step(start + plan.ticks - match.tick);
}

function diarist(choice) {
  const diary = [];
  const note = (name, describe) => (first, second) =>
    void diary.push(`${name} ${describe(first, second)}`.trim());
  const strategy = {
    startGame: note('startGame', (_, team) => team),
    endGame: note('endGame', (winner) => winner),
    beginTurn: note('beginTurn', (turn) => turn),
    endTurn: note('endTurn', (result) => result.turn),
    hogDamaged: note('hogDamaged', (hog, amount) => `${hog.name} ${amount}`),
    hogDied: note('hogDied', (hog) => hog.name),
    crateAppeared: note('crateAppeared', (crate) => crate.x),
    crateGone: note('crateGone', (crate) => crate.x),
    eliminated: note('eliminated', () => ''),
    async choose({ choiceNumber }) {
      diary.push(`choose ${choiceNumber}`);
      return choiceNumber === 0 ? { type: 'wait', ticks: 500 } : choice;
    },
  };
  return { diary, strategy };
}

describe('notices', () => {
  test('come in the order of play', async () => {
    const match = calmArena({ init: 'SetHealth(hogs[2][1], 20)' });
    const winner = diarist({ type: 'attack', weapon: 'shotgun', target: { x: 1400, y: FLOOR - 9 } });
    const loser = diarist(SKIP);
    await playMatch(match, [winner.strategy, loser.strategy]);
    const blow = ['hogDamaged Hog 2.1 20', 'hogDied Hog 2.1'];
    const turn = ['beginTurn 1', 'choose 0', 'choose 1', ...blow, 'endTurn 1'];
    expect(winner.diary).toEqual(['startGame 0', ...turn, 'endGame 0']);
    expect(loser.diary).toEqual(['startGame 1', ...blow, 'eliminated', 'endGame 0']);
  });

  test('tell of crates, and of -1 when nobody wins', async () => {
    const lua = `function onGameStart() SpawnHealthCrate(1080, ${FLOOR - 16}) end`;
    const { diary, strategy } = diarist({ type: 'walk', toX: 1080 });
    await playMatch(calmArena({ lua, maxTicks: 10_000 }), [strategy]);
    expect(diary.filter((line) => !line.startsWith('choose'))).toEqual([
      'startGame 0',
      'crateAppeared 1080',
      'beginTurn 1',
      'crateGone 1080',
      'endGame -1',
    ]);
  });

  test('include a turn that passed between two polls, and endGame only once', async () => {
    const match = calmArena({ maxTicks: 150_000 });
    const { diary, strategy } = diarist(SKIP);
    const conductor = new Conductor(strategy, 1);
    await conductor.poll(match);
    match.step(Infinity);
    await conductor.poll(match);
    await conductor.poll(match);
    expect(diary).toEqual(['startGame 1', 'beginTurn 2', 'endTurn 2', 'endGame -1']);
  });

  test('that throw are faults, and play goes on', async () => {
    const faults = [];
    const strategy = { ...always(SKIP), beginTurn: () => Promise.reject(new Error('oops')) };
    const plan = await new Conductor(strategy, 0, { onFault: (text) => faults.push(text) }).poll(calmArena());
    expect(faults).toEqual(['beginTurn threw: oops']);
    expect(plan.inputs[0].input).toEqual({ type: 'weapon', weapon: 'skip' });
  });
});

describe('the conductor skips the turn after', () => {
  const raise = (value) => () => {
    throw value;
  };
  const press = (afterTicks) => ({ afterTicks, input: { type: 'press', key: 'left' } });
  const pacing = Array.from({ length: 80 }, (_, n) => ({ type: 'walk', toX: n % 2 ? 1000 : 1005 }));
  test.each([
    ['null', () => null, /no choice/],
    ['undefined', () => undefined, /no choice/],
    ['an exception', raise(new Error('oops')), /choose threw: oops/],
    ['a thrown value without text', raise(Object.create(null)), /choose threw/],
    ['a rejection', () => Promise.reject('no'), /choose threw: no/],
    ['an unknown type', () => ({ type: 'fly' }), /illegal choice: type/],
    ['a bad number', () => ({ type: 'attack', weapon: 'bazooka', angle: NaN }), /illegal choice: angle/],
    ['missing ammo', () => ({ type: 'attack', weapon: 'grenade' }), /no grenade/],
    ['a needless fuse', () => ({ type: 'attack', weapon: 'bazooka', fuseSeconds: 2 }), /no fuse/],
    ['a needless variant', () => ({ type: 'attack', weapon: 'bazooka', variant: 1 }), /no variant 1/],
    ['a switch without the tool', () => ({ type: 'switch', toHog: 99 }), /no switch/],
    ['inputs out of order', () => ({ type: 'inputs', inputs: [press(5), press(1)] }), /in order/],
    ['too many inputs', () => ({ type: 'go', route: pacing }), /more than 128 inputs/],
  ])('%s', async (_, choose, fault) => {
    const ammo = { skip: { count: 100 }, bazooka: { count: 1 } };
    const match = calmArena({ ammo, scheme: { turnTicks: 90_000 } });
    const faults = [];
    run(match, await new Conductor({ choose }, 0, { onFault: (text) => faults.push(text) }).poll(match));
    stepToNextTurn(match);
    expect(faults).toEqual([expect.stringMatching(fault)]);
    expect(match.turnResults[0].weapons).toEqual(['skip']);
  });
});

describe('where it cannot skip, the conductor', () => {
  test('waits out the clock', async () => {
    const match = calmArena({ ammo: { bazooka: { count: 1 } } });
    const plan = await planChoice(always(null), match, 0, FIRST);
    expect(plan).toEqual({ inputs: [], ticks: match.view().clockTicks });
  });

  test('empties a gun into the air', async () => {
    const match = calmArena({ maxTicks: 20_000 });
    const choose = ({ choiceNumber }) =>
      choiceNumber > 0 ? null : { type: 'attack', weapon: 'deagle', angle: 0 };
    const faults = [];
    await playMatch(match, [{ choose }], { onFault: (team) => faults.push(team) });
    expect(faults).toEqual([0, 0, 0]);
    expect(match.turnResults[0]).toMatchObject({ weapons: ['deagle'], damage: [] });
  });
});

describe('a plan', () => {
  test.each([0, 7, 300])('does what its what-if showed when it starts %i ticks late', async (lateTicks) => {
    const match = calmArena({ places: [[1400], [1000]] });
    const choice = {
      type: 'attack',
      weapon: 'grenade',
      facingLeft: true,
      angle: 512,
      power: 0.4,
      fuseSeconds: 1,
      approach: [
        { type: 'walk', toX: 1330 },
        { type: 'jump', kind: 'back', facingLeft: false },
      ],
      retreat: [{ type: 'jump', kind: 'long', facingLeft: false }],
    };
    let foreseen;
    const choose = ({ whatIf }) => ((foreseen = whatIf(choice).view), choice);
    const plan = await planChoice({ choose }, match, 0, FIRST);
    match.step(lateTicks);
    run(match, plan);
    stepToNextTurn(match);
    expect(foreseen.clanHealth[1]).toBeLessThan(80);
    expect(match.view().hogs).toEqual(foreseen.hogs);
  });

  test('sends a plane from either side, and walks on with the radio in hand', async () => {
    for (const variant of [0, 1]) {
      const match = calmArena({ places: [[1000], [3000]], flags: ['infattack'] });
      const strike = { type: 'attack', weapon: 'airattack', target: { x: 2000, y: FLOOR }, variant };
      run(match, await planChoice(always(strike), match, 0, FIRST));
      match.step(5);
      expect(match.view().gears.find(({ kind }) => kind === 'airattack').x > 2000).toBe(variant === 1);
      match.step(15_000);
      run(match, await planChoice(always({ type: 'walk', toX: 950 }), match, 0, FIRST));
      expect(match.view().active.hog.x).toBeCloseTo(950, -1);
    }
  });

  test('keeps the offsets of raw inputs, and lets go of held keys', async () => {
    const inputs = [{ afterTicks: 3, input: { type: 'press', key: 'right' } }];
    const plan = await planChoice(always({ type: 'inputs', inputs, ticks: 90 }), calmArena(), 0, FIRST);
    const release = { afterTicks: 90, input: { type: 'release', key: 'right' } };
    expect(plan).toEqual({ inputs: [...inputs, release], ticks: 90 });
  });

  test('is the same from a snapshot, and when the match moves on during the poll', async () => {
    const match = calmArena();
    const bot = builtInBot('level2');
    const expected = await planChoice(bot, Match.restore(match.snapshot(), match.bundle), 0, FIRST);
    const pending = new Conductor({ ...bot, startGame: async () => {} }, 0, { seed: 'test' }).poll(match);
    match.step(60_000);
    expect(await pending).toEqual(expected);
  });
});

describe('determinism', () => {
  const folders = new DataFolders();

  async function play(seed) {
    const recorder = new Recorder(
      Match.create({ map: 'Summit', teams: [{ hogs: 2 }, { hogs: 2 }], maxTicks: 30_000 }, folders),
    );
    await playMatch(recorder, [builtInBot('level3'), builtInBot('level4')], { seed });
    return recorder;
  }

  test('a seed always gives the same match, which its inputs alone reproduce', async () => {
    const [first, again, other] = [await play('a'), await play('a'), await play('b')];
    expect(again.inputs).toEqual(first.inputs);
    expect(other.inputs).not.toEqual(first.inputs);
    expect(playReplay(first.replay()).hash()).toBe(first.match.hash());
  });
});

test('a hog to which a script gives a level is played by that bot, on an idle team too', async () => {
  const lua = `function onNewTurn() SetHogLevel(hogs[2][2], 3) end`;
  const { match } = arena({
    places: [[1000], [1300, 1400]],
    lua,
    scheme: { turnTicks: 20_000 },
    maxTicks: 100_000,
  });
  await playMatch(match, [builtInBot('idle'), builtInBot('idle')]);
  const attackers = match.turnResults.filter(({ weapons }) => weapons.length > 0).map(({ hog }) => hog.name);
  expect(new Set(attackers)).toEqual(new Set(['Hog 2.2']));
});
