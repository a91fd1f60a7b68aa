import { expect, test } from 'vitest';
import { BOT_NAMES, builtInBot, playMatch } from '../../src/bots/index.js';
import { DataFolders, Match, Recorder } from '../../src/index.js';
import { arena, FLOOR } from '../support/arena.js';
import { describeWithHedgewars, HEDGEWARS_DATA } from '../support/hedgewars.js';

const LONG = { timeout: 120_000 };

async function play(match, names) {
  const faults = [];
  await playMatch(match, names.map(builtInBot), { onFault: (_, text) => faults.push(text) });
  expect(faults).toEqual([]);
  expect(match.scriptErrors).toEqual([]);
  return match;
}

async function firstTurn(weapon, options) {
  const ammo = { [weapon]: { count: 1 }, skip: { count: 100 } };
  const { match } = arena({ ammo, maxTicks: 60_000, ...options });
  return (await play(match, ['level1', 'idle'])).turnResults[0];
}

test('each name gives a bot, and no other does', () => {
  expect(BOT_NAMES).toEqual(['idle', 'level1', 'level2', 'level3', 'level4', 'level5']);
  for (const name of BOT_NAMES) expect(builtInBot(name).choose).toBeTypeOf('function');
  expect(builtInBot('constructor')).toBeUndefined();
});

test('idle sends no input', async () => {
  const recorder = new Recorder(Match.create({ maxTicks: 200_000 }));
  await playMatch(recorder, [builtInBot('idle'), builtInBot('idle')]);
  expect(recorder.match.turn).toBeGreaterThan(3);
  expect(recorder.inputs).toEqual([]);
});

test.each([
  ['bazooka', 1700, 40],
  ['grenade', 1700, 40],
  ['shotgun', 1300, 45],
  ['deagle', 1300, 28],
  ['baseballbat', 1150, 30],
  ['firepunch', 1150, 30],
  ['dynamite', 1150, 60],
  ['mine', 1150, 30],
])('level1 hits with the %s in a head wind, and is not hurt', async (weapon, enemyX, damage) => {
  const lua = 'function onNewTurn() SetWind(-70) end';
  const { weapons, after } = await firstTurn(weapon, { places: [[1000], [enemyX]], lua });
  expect(weapons).toEqual([weapon]);
  expect(after[0]).toBe(100);
  expect(100 - after[1]).toBeGreaterThanOrEqual(damage);
});

test('level1 knocks the enemy who stands by the water into it', async () => {
  const { deaths } = await firstTurn('bazooka', { places: [[3200], [2900, 3720]] });
  expect(deaths.map(({ name }) => name)).toEqual(['Hog 2.2']);
});

test('level1 spares its own side', async () => {
  const { damage } = await firstTurn('bazooka', {
    places: [
      [1000, 1320],
      [1300, 1900],
    ],
  });
  expect(damage.map(({ name }) => name)).toEqual(['Hog 2.2']);
});

test('level1 collects a crate and still attacks', async () => {
  const lua = `function onGameStart() SpawnHealthCrate(850, ${FLOOR - 16}) end`;
  const { after } = await firstTurn('bazooka', { lua });
  expect(after[0]).toBe(125);
  expect(after[1]).toBeLessThan(100);
});

test('level1 beats level5 from either side', LONG, async () => {
  for (const [winner, names] of [
    ['level1', 'level5'],
    ['level5', 'level1'],
  ].entries()) {
    expect((await play(Match.create({ seed: 'ladder' }), names)).outcome.winner).toBe(winner);
  }
});

describeWithHedgewars("bots on Hedgewars' maps", () => {
  test.each(['Bamboo', 'Basketball', 'Knockball'])('play %s to a win', LONG, async (map) => {
    const match = Match.create({ map, teams: [{ hogs: 2 }, { hogs: 2 }] }, new DataFolders([HEDGEWARS_DATA]));
    expect((await play(match, ['level1', 'level2'])).outcome.winner).toBeOneOf([0, 1]);
  });
});

test.each(['placehog', 'king', 'infattack', 'multiweapon', 'switchhog', 'artillery'])(
  'bots finish a match under the flag %s',
  LONG,
  async (flag) => {
    const match = Match.create(
      { flags: [flag], teams: [{ hogs: 2 }, { hogs: 2 }], map: 'Tidewater' },
      new DataFolders(),
    );
    await play(match, ['level3', 'level3']);
    expect(match.outcome.status).toBe('finished');
    expect(match.turnResults.some(({ weapons, damage }) => weapons.length > 0 && damage.length > 0)).toBe(
      true,
    );
  },
);
