import { expect, test, vi } from 'vitest';
import { TACTICS } from '../../src/bots/built-in/tactics.js';
import { BOT_NAMES, builtInBot, playMatch } from '../../src/rules/bots.js';
import { DataFolders, Match, Recorder } from '../../src/index.js';
import { arena, FLOOR } from '../support/arena.js';
import { describeWithHedgewars, HEDGEWARS_DATA } from '../support/hedgewars.js';

const FOLDERS = new DataFolders();
const SKIP = { type: 'skip' };
const GIVE_UP = { type: 'inputs', inputs: [{ afterTicks: 0, input: { type: 'forfeit' } }] };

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
  expect(BOT_NAMES).toEqual(['idle', 'level1', 'level2', 'level3', 'level4', 'level5', 'expert']);
  for (const name of BOT_NAMES) expect(builtInBot(name).choose).toBeTypeOf('function');
  expect(builtInBot('constructor')).toBeUndefined();
});

test('idle sends no input', async () => {
  const recorder = new Recorder(Match.create({ maxTicks: 200_000 }));
  await playMatch(recorder, [builtInBot('idle'), builtInBot('idle')]);
  expect(recorder.match.turn).toBeGreaterThan(3);
  expect(recorder.inputs).toEqual([]);
});

// prettier-ignore
const HITS = [
  ['bazooka', 1700, 40], ['drill', 1700, 35], ['mortar', 1700, 15], ['bee', 1700, 30], ['grenade', 1700, 40],
  ['clusterbomb', 1700, 15], ['gasbomb', 1700, 15], ['watermelon', 1700, 70], ['hellishbomb', 1700, 60],
  ['molotov', 1700, 2], ['knife', 1700, 35],
  ['shotgun', 1300, 45], ['deagle', 1300, 28], ['sniperrifle', 2000, 36], ['minigun', 1150, 20],
  ['sinegun', 1150, 35],
  ['baseballbat', 1150, 30], ['firepunch', 1150, 30], ['whip', 1150, 30], ['hammer', 1150, 33],
  ['dynamite', 1150, 60], ['mine', 1150, 30], ['cake', 1500, 65],
  ['airattack', 2500, 25], ['drillstrike', 2500, 15], ['napalm', 2500, 5],
];

test.each(HITS)('level1 hits with the %s in a head wind, and is not hurt', async (weapon, enemyX, damage) => {
  const lua = 'function onNewTurn() SetWind(-70) end';
  const { weapons, after } = await firstTurn(weapon, { places: [[1000], [enemyX]], lua });
  expect(weapons).toEqual([weapon]);
  expect(after[0]).toBe(100);
  expect(100 - after[1]).toBeGreaterThanOrEqual(damage);
});

test.each([
  ['kamikaze', [1200, 1300]],
  ['piano', [2000, 2040]],
])(
  'level1 gives a weak hog for two enemies with the %s, but not a fit one for one',
  async (weapon, enemies) => {
    const init = 'for _, hog in ipairs({hogs[1][1], unpack(hogs[2])}) do SetHealth(hog, 20) end';
    const worthIt = await firstTurn(weapon, { places: [[1000, 500], enemies], init });
    expect(worthIt).toMatchObject({ weapons: [weapon], after: [100, 0] });
    expect(
      (
        await firstTurn(weapon, {
          places: [
            [1000, 500],
            [enemies[0], 3000],
          ],
        })
      ).weapons,
    ).toEqual(['skip']);
  },
);

test('level1 does harm with at least 20 weapons in a match that offers one of each', async () => {
  const ammo = Object.fromEntries(Object.keys(TACTICS).map((weapon) => [weapon, { count: 1 }]));
  const { match } = arena({
    places: [[2000], [1700, 1900, 2100, 2300]],
    init: 'for _, hog in ipairs({hogs[1][1], unpack(hogs[2])}) do SetHealth(hog, 1000) end',
    ammo: { ...ammo, skip: { count: 100 } },
    flags: ['solidland'],
    scheme: { suddenDeathRounds: 50 },
  });
  const fired = () => {
    const blows = match.turnResults.filter(({ damage }) =>
      damage.some(({ team, amount }) => team === 1 && amount > 5),
    );
    return new Set(blows.flatMap(({ weapons }) => weapons).filter((weapon) => weapon in TACTICS));
  };
  const victim = { choose: () => (match.turn < 56 && fired().size < 20 ? SKIP : GIVE_UP) };
  await playMatch(match, [builtInBot('level1'), victim]);
  expect(fired().size, [...fired()].join()).toBeGreaterThanOrEqual(20);
});

test('level1 switches to the hog that can strike, and boosts its blow', async () => {
  const ammo = { whip: { count: 1 }, switch: { count: 1 }, extradamage: { count: 1 }, skip: { count: 100 } };
  const { weapons, after } = await firstTurn('whip', {
    places: [
      [500, 2500],
      [2530, 2550],
    ],
    ammo,
  });
  expect(weapons).toEqual(['extradamage', 'switch', 'whip']);
  expect(after[1]).toBeLessThanOrEqual(155);
});

test('level1 jumps a wall that it can not walk over', async () => {
  const init = `AddPoint(1100, ${FLOOR + 10}, 2) AddPoint(1100, ${FLOOR - 15})`;
  const { match } = arena({ places: [[1000], [1200]], init, ammo: { whip: { count: 1 } }, maxTicks: 45_000 });
  expect(match.view().land.isSolid(1100, FLOOR - 20)).toBe(true);
  await playMatch(match, [builtInBot('level1')]);
  expect(match.turnResults[0].after).toEqual([100, 70]);
});

test('level1 shoots practice targets, and leaves alone a hog that a script asks it to', async () => {
  const lua = `function onGameStart()
    SetGearAIHints(hogs[2][1], aihDoesntMatter)
    AddGear(500, ${FLOOR - 12}, gtTarget, 0, 0, 0, 0)
  end`;
  const { match } = arena({ lua, ammo: { bazooka: { count: 1 } }, maxTicks: 30_000 });
  const { gears, clanHealth } = (await play(match, ['level1', 'idle'])).view();
  expect(gears.map(({ kind }) => kind)).not.toContain('target');
  expect(clanHealth).toEqual([100, 100]);
});

test('level1 attacks under a script that stops the clock and never lets things rest', async () => {
  const lua = `function onGameTick20()
    if TurnTimeLeft > 0 and band(GetState(CurrentHedgehog), gstAttacked) == 0 then
      SetTurnTimeLeft(40000)
      if GameTime % 500 == 0 then AddGear(3000, 1000, gtSnowball, 0, 0, 0, 0) end
    end
  end`;
  expect((await firstTurn('bazooka', { lua, maxTicks: 30_000 })).after[1]).toBeLessThan(60);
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

test.each([
  [
    'a crate whose content is a matter of luck',
    `function onGameStart() SpawnAmmoCrate(900, ${FLOOR - 16}, amNothing) end`,
  ],
  [
    'a script that hands it out a while after the first step',
    `function onGameTick20()
      if not doomed and GetX(hogs[1][1]) ~= 1000 then doomed = AddGear(3500, 1400, gtGrenade, 0, 0, 0, 8000) end
    end
    function onGearDelete(gear) if gear == doomed then AddAmmo(hogs[1][1], amBazooka, 1) end end`,
  ],
])('level1 does not count on a weapon until it has it, from %s', async (_, lua) => {
  const inCrates = { count: 0, crateOdds: 8 };
  const ammo = { skip: { count: 100 }, bazooka: inCrates, grenade: inCrates, shotgun: inCrates };
  for (const seed of ['a', 'b', 'c']) {
    const { match } = arena({ lua, ammo, seed, maxTicks: 30_000 });
    const input = vi.spyOn(match, 'input');
    await play(match, ['level1', 'idle']);
    expect(input.mock.results.filter(({ value }) => value?.code === 'not_allowed')).toEqual([]);
    expect(match.turnResults[0].after[1]).toBeLessThan(100);
  }
});

test('level1 beats level5 from either side', async () => {
  for (const [winner, names] of [
    ['level1', 'level5'],
    ['level5', 'level1'],
  ].entries()) {
    expect(
      (await play(Match.create({ map: 'Summit', teams: [{ hogs: 3 }, { hogs: 3 }] }, FOLDERS), names)).outcome
        .winner,
    ).toBe(winner);
  }
});

describeWithHedgewars("bots on Hedgewars' maps", () => {
  test.each(['Bamboo', 'Basketball', 'Knockball'])('play %s to a win', async (map) => {
    const match = Match.create({ map, teams: [{ hogs: 1 }, { hogs: 1 }] }, new DataFolders([HEDGEWARS_DATA]));
    expect((await play(match, ['level1', 'level2'])).outcome.winner).toBeOneOf([0, 1]);
  });
});

test.each(['placehog', 'king', 'infattack', 'multiweapon', 'switchhog', 'artillery'])(
  'bots finish a match under the flag %s',

  async (flag) => {
    const match = Match.create(
      { flags: [flag], teams: [{ hogs: 2 }, { hogs: 2 }], map: 'Tidewater' },
      FOLDERS,
    );
    await play(match, ['level3', 'level3']);
    expect(match.outcome.status).toBe('finished');
    expect(match.turnResults.some(({ weapons, damage }) => weapons.length > 0 && damage.length > 0)).toBe(
      true,
    );
  },
);
