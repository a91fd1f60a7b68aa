import { describe, expect, test } from 'vitest';
import { DataFolders, Match } from '../../src/index.js';
import { bundleOf, FLOOR, hold, stepToNextTurn } from '../support/arena.js';
import { expectRestoreToAgree, pass } from '../support/play.js';

const builtIn = new DataFolders();
const Y = FLOOR - 9;
const hog = (id, x, more = '') => `{ id = "${id}", name = "${id}", x = ${x}, y = ${Y}, ${more} }`;
const team = (name, ...hogs) => `{ name = "${name}", hogs = { ${hogs} } }`;
const TEAMS = `teams = { ${team('Us', hog('hero', 1000))}, ${team('Them', hog('foe', 2000), hog('guard', 2400))} }`;
const CRATE = `gears = { { id = "box", type = gtCase, crateType = "health", x = 1500, y = ${FLOOR - 15} } }`;

/**
 * A mission on flat ground, in its first turn. Lua finds hogs by name in globals, and the other gears in
 * `gears`. `run` runs one of `steps`, and gives what it printed.
 */
function mission(fields, ...steps) {
  const lua = `
    HedgewarsScriptLoad("/Scripts/SimpleMission.lua")
    AddPoint(400, ${FLOOR + 318}, 63) AddPoint(3700, ${FLOOR + 318})
    SimpleMission({
      ${TEAMS},
      initVars = { MapGen = mgDrawn, Ready = 0, SuddenDeathTurns = 1, GameFlags = gfDisableLandObjects },
      ${fields}
    })
    gears = {}
    HandleEvent("GearAdd", "cast", "post", function(e)
      if GetGearType(e.gear) == gtHedgehog then hogs[#hogs + 1] = e.gear
      elseif GetGearType(e.gear) ~= gtATStartGame then gears[#gears + 1] = e.gear end
    end)
    hogs = {}
    function hit(gear, damage) RaiseEvent("GearDamage", { gear = gear, damage = damage }) end
    function has(gear, state) return band(GetState(gear), state) ~= 0 end
    local steps = { ${steps.map((step) => `function() ${step} end`)} }
    function onPrecise()
      for _, hog in ipairs(hogs) do if GetHogName(hog) then _G[GetHogName(hog)] = hog end end
      table.remove(steps, 1)()
    end`;
  const events = [];
  const own = bundleOf({ 'Missions/m.lua': lua });
  const content = { read: (path) => own.read(path) ?? builtIn.read(path) };
  const match = Match.create({ scripts: ['Missions/m.lua'], teams: [] }, content, {
    onEvent: (event) => events.push(event),
  });
  stepToNextTurn(match);
  const run = () => {
    const from = events.length;
    hold(match, 'precise', 50);
    expect(match.scriptErrors).toEqual([]);
    return events
      .slice(from)
      .flatMap(({ type, text }) => (type === 'console' ? [text.replaceAll('\t', ' ')] : []));
  };
  /** Lets some seconds pass, which is less than a turn. */
  const result = () => {
    match.step(20_000);
    expect(match.scriptErrors).toEqual([]);
    return match.outcome ? (match.outcome.winner === 0 ? 'won' : 'lost') : 'open';
  };
  const reason = () => events.findLast(({ kind }) => kind === 'customachievement')?.value;
  return { match, events, run, result, reason };
}

const printed = (fields, lua) => mission(fields, lua).run();

describe('the stage', () => {
  test('teams have defaults, and what they name', () => {
    const { match } = mission(`teams = { { hogs = { {} } },
      { name = "B", flag = "cm_cog", grave = "Egg", fort = "Cake", voice = "Robot", hogs = { {} } } }`);
    expect(match.world.roster.teams).toMatchObject([
      { name: 'Team 1', clan: 0, flag: 'hedgewars', grave: 'Grave', fort: 'Castle' },
      { name: 'B', clan: 1, flag: 'cm_cog', grave: 'Egg', fort: 'Cake', voice: 'Robot' },
    ]);
    for (const { x, y } of match.view().hogs) expect(x > 100 && y > FLOOR - 20).toBe(true);
  });

  test('clanID makes allies', () => {
    const teams = [0, 8, 0].map((clan) => `{ clanID = ${clan}, hogs = { {} } }`);
    expect(mission(`teams = { ${teams} }`).match.world.roster.teams.map(({ clan }) => clan)).toEqual([
      0, 1, 0,
    ]);
  });

  test("isMissionTeam brings in the player's team, whose result is reported", () => {
    const { match, run, result } = mission(
      `teams = { { isMissionTeam = true, hogs = { { health = 7 } } }, ${team('Them', hog('foe', 2000))} }`,
      'print(GetHogTeamName(hogs[1]), GetHealth(hogs[1])) hit(foe, 100) EndTurn()',
    );
    expect([...run(), result()]).toEqual(['Player 7', 'won']);
    expect(match.scriptResults).toEqual({ mission: 'won', missionVariables: { Won: 'true' } });
  });

  test('hogs have defaults, and what they name', () => {
    const full =
      'botLevel = 3, hat = "crown", health = 42, poisoned = 9, frozen = true, faceLeft = true, ammo = { [amMine] = 4 }';
    const lines = printed(
      `teams = { ${team('Us', hog('a', 900))}, ${team('B', hog('b', 2000, full))}, ${team('C', hog('c', 3000, 'poisoned = true'))} }`,
      `for _, h in ipairs(hogs) do
         print(GetX(h), GetHogLevel(h), GetHogHat(h), GetHealth(h), GetEffect(h, hePoisoned),
           GetEffect(h, heFrozen) >= 256, GetGearVelocity(h) < 0, GetAmmoCount(h, amMine))
       end`,
    );
    expect(lines).toEqual([
      '900 0 NoHat 100 0 false false 0',
      '2000 3 crown 42 9 true true 4',
      '3000 0 NoHat 100 5 false false 0',
    ]);
  });

  test('ammo is endless skips, and what ammoConfig adds', () => {
    const lines = printed(
      'ammoConfig = { { ammoType = amGrenade, count = 5, probability = 3, delay = 2, numberInCrate = 4 }, [amMine] = { count = 2 } }',
      'for _, a in ipairs({ amSkip, amBazooka, amGrenade, amMine }) do print(GetAmmoCount(hero, a), select(2, GetAmmo(a))) end',
    );
    expect(lines).toEqual(['100 0 0 0', '0 0 0 1', '5 3 2 4', '2 0 0 1']);
  });

  test('initVars are set, and nothing is scattered unless they say so', () => {
    expect(printed('', 'print(#gears)')).toEqual(['0']);
    expect(
      printed('initVars = { MapGen = mgDrawn, MinesNum = 3, TurnTime = 9000 }', 'print(#gears, TurnTime)'),
    ).toEqual(['3 9000']);
  });

  test('wind stays', () => {
    const { match, run } = mission('wind = -35', 'print(GetWind(), GetGameFlag(gfDisableLandObjects))');
    pass(match);
    expect(run()).toEqual(['-35 true']);
  });

  test('girders and rubbers are placed', () => {
    const { land } = mission(
      'girders = { { x = 600, y = 1000, frameIdx = 4 } }, rubbers = { { x = 900, y = 1000, frameIdx = 0 } }',
    ).match.world;
    const at = (plane, x) => land.planes[plane].any(x, 1000, x, 1000);
    expect([at('solid', 670), at('bouncy', 670), at('bouncy', 900), at('solid', 750)]).toEqual([
      true,
      false,
      true,
      false,
    ]);
  });

  const damage = '(select(12, GetGearValues(g)))';
  test.each([
    ['gtMine', 'GetTimer(g) == MinesTime, GetHealth(g) > 0, GetX(g)', 'true true 1500'],
    ['gtMine, timer = 700', 'GetTimer(g)', '700'],
    ['gtMine, isDud = true', `GetHealth(g), ${damage}, has(g, gstFrozen)`, '0 0 false'],
    ['gtMine, isDud = true, health = 10', damage, '26'],
    ['gtMine, isFrozen = true', 'GetHealth(g), has(g, gstFrozen)', '0 true'],
    ['gtSMine', 'GetGearType(g) == gtSMine, GetTimer(g)', 'true 500'],
    ['gtSMine, timer = 900', 'GetTimer(g)', '900'],
    ['gtAirMine', 'GetTimer(g) == MinesTime / 4', 'true'],
    ['gtAirMine, timer = 1200', 'GetTimer(g)', '1200'],
    ['gtExplosives', 'GetHealth(g), has(g, gstFrozen), has(g, gsttmpFlag)', '60 false false'],
    ['gtExplosives, health = 80', 'GetHealth(g), has(g, gstFrozen)', '80 true'],
    [
      'gtExplosives, health = 80, isFrozen = false, isRolling = true',
      'has(g, gstFrozen), has(g, gsttmpFlag)',
      'false true',
    ],
    ['gtCase, crateType = "health"', 'GetGearPos(g), GetHealth(g) == HealthCaseAmount', '2 true'],
    [
      'gtCase, crateType = "health", health = 9, isFrozen = true',
      'GetHealth(g), has(g, gstFrozen)',
      '9 true',
    ],
    ['gtCase, crateType = "supply", ammoType = amGirder', 'GetGearPos(g)', '4'],
    ['gtCase, crateType = "supply", ammoType = amMine', 'GetGearPos(g)', '1'],
    ['gtCase, crateType = "supply_ammo_explicit", ammoType = amGirder', 'GetGearPos(g)', '1'],
    ['gtCase, crateType = "supply_utility_explicit", ammoType = amMine', 'GetGearPos(g)', '4'],
    ['gtKnife', 'GetGearType(g) == gtKnife', 'true'],
    ['gtTarget', 'GetGearType(g) == gtTarget', 'true'],
    ['gtMine, dx = 100000, dy = -200000', 'GetX(g) > 1570', 'true'],
  ])('a gear of type %s', (spec, values, expected) => {
    const gear = `gears = { { x = 1500, y = ${FLOOR - 16}, type = ${spec} } }`;
    expect(printed(gear, `local g = gears[1] print(${values})`)).toEqual([expected]);
  });

  test('the panel has the title, the icon and the goal', () => {
    const panel = (fields) => mission(fields).events.find(({ type }) => type === 'mission');
    expect(panel('missionTitle = "T", missionIcon = 4, goalText = "G"')).toMatchObject({
      title: 'T',
      icon: 4,
      text: 'G',
    });
    expect(panel('').text).toBe('Defeat all enemies.');
  });
});

describe('goals', () => {
  const MINE = `gears = { { id = "mine", type = gtMine, isDud = true, x = 3000, y = ${FLOOR - 4} } }`;
  const kill = (who) => `hit(${who}, 100) EndTurn()`;
  const move = (who, x, y = Y) => `SetGearPosition(${who}, ${x}, ${y})`;
  const drown = (who) => move(who, 20, 2040);
  const fetch = (who) =>
    `SwitchHog(${who}) ${move(who, 1475, Y - 20)} SetState(${who}, bor(GetState(${who}), gstMoving))`;
  const skim = (dx) => `${move('gears[1]', 4060, 2040)} SetGearVelocity(gears[1], ${dx}, 50000)`;
  const sick = `teams = { ${team('Us', hog('hero', 1000))}, ${team('Them', hog('foe', 2000, 'poisoned = true, frozen = true'), hog('guard', 2400))} }`;
  const zone = 'type = "inZone", id = "foe", xMin = 500, xMax = 700, yMin = 1400, yMax = 1600';
  const toPlace = 'type = "distGearPos", id = "foe", distance = 100, y = 1490';
  const toGear = 'type = "distGearGear", id1 = "foe", id2 = "guard"';

  // Each row has a goal, other fields, and what each deed leads to.
  test.each([
    [
      'type = "destroy", id = "foe"',
      '',
      { won: [kill('foe'), drown('foe')], open: ['hit(foe, 99)', kill('guard')], lost: [kill('hero')] },
    ],
    ['type = "destroy", id = "box"', CRATE, { won: ['hit(gears[1], 1)'], lost: [fetch('hero')] }],
    [
      'type = "teamDefeat", teamName = "Them"',
      '',
      { won: [kill('foe') + kill('guard')], open: [kill('foe')] },
    ],
    [
      'type = "collect", id = "box"',
      CRATE,
      {
        won: [fetch('hero'), 'RaiseEvent("CratePickup", { gear = gears[1], hog = hero })'],
        lost: [fetch('foe'), 'hit(gears[1], 1)', 'DeleteGear(gears[1])'],
      },
    ],
    [
      'type = "collect", id = "box", collectors = { "guard" }',
      CRATE,
      { won: [fetch('guard')], lost: [fetch('hero')] },
    ],
    [zone, '', { won: [move('foe', 600)], open: [move('foe', 490), move('foe', 710)], lost: [kill('foe')] }],
    [
      'type = "inZone", id = "foe", yMax = 1450',
      '',
      { won: [move('foe', 600, 1440)], open: [move('foe', 600, 1460)] },
    ],
    [
      'type = "inZone", id = "foe", yMin = 1600',
      '',
      { won: [move('foe', 20, 1700)], open: [move('foe', 600)] },
    ],
    [
      `${toPlace}, x = 600, relationship = "lowerThan"`,
      '',
      { won: [move('foe', 690)], open: [move('foe', 710)], lost: [kill('foe')] },
    ],
    [
      `${toPlace}, x = 2000, relationship = "greaterThan"`,
      '',
      { won: [move('foe', 2110)], open: [move('foe', 2090)] },
    ],
    [
      `${toGear}, distance = 100, relationship = "smallerThan"`,
      '',
      { won: [move('foe', 2310)], open: [move('foe', 2290)], lost: [kill('foe'), kill('guard')] },
    ],
    [
      `${toGear}, distance = 500, relationship = "greaterThan"`,
      '',
      { won: [move('foe', 1890)], open: [move('foe', 1910)] },
    ],
    ['type = "damage", id = "foe"', '', { won: ['hit(foe, 1)', drown('foe')], open: ['hit(guard, 1)'] }],
    [
      'type = "damage", id = "foe", damage = 20, canDestroy = false',
      '',
      { won: ['hit(foe, 20)'], open: ['hit(foe, 19) hit(foe, 19)'], lost: [drown('foe')] },
    ],
    ['type = "drown", id = "foe"', '', { won: [drown('foe')], lost: [kill('foe')] }],
    ['type = "poison", id = "foe"', '', { won: ['SetEffect(foe, hePoisoned, 5)'], lost: [kill('foe')] }],
    ['type = "cure", id = "foe"', sick, { won: ['SetEffect(foe, hePoisoned, 0)'], lost: [drown('foe')] }],
    [
      'type = "freeze", id = "foe"',
      '',
      { won: ['SetEffect(foe, heFrozen, 9999)'], open: ['SetEffect(foe, heFrozen, 9)'], lost: [kill('foe')] },
    ],
    ['type = "freeze", id = "box"', CRATE, { won: ['SetState(gears[1], gstFrozen)'] }],
    ['type = "melt", id = "foe"', sick, { won: ['SetEffect(foe, heFrozen, 0)'], lost: [drown('foe')] }],
    ['type = "waterSkip", id = "mine"', MINE, { won: [skim(900000)], lost: [skim(0)] }],
    ['type = "waterSkip", id = "mine", skips = 30', MINE, { lost: [skim(900000)] }],
  ])('%s', (goal, fields, outcomes) => {
    for (const [expected, deeds] of Object.entries(outcomes)) {
      for (const deed of deeds) {
        const { run, result } = mission(`customGoals = { { ${goal} } }, ${fields}`, deed);
        run();
        expect([deed, result()]).toEqual([deed, expected]);
      }
    }
    expect(mission(`customGoals = { { ${goal} } }, ${fields}`).result()).toBe('open');
  });

  test.each([
    ['type = "turns", turns = 3', 3],
    ['type = "rounds", rounds = 1', 2],
    ['type = "suddenDeath"', 4],
  ])('%s is reached after %i turns', (goal, turns) => {
    for (const [list, expected] of [
      ['customGoals', 'won'],
      ['customNonGoals', 'lost'],
    ]) {
      const { match, result } = mission(`${list} = { { ${goal} } }`);
      for (let turn = 1; turn < turns; turn++) pass(match);
      expect(result()).toBe('open');
      pass(match);
      expect(result()).toBe(expected);
    }
  });

  test('without any, it is to defeat every enemy', () => {
    const { run, result, match } = mission('', kill('foe'), kill('guard'));
    run();
    expect(result()).toBe('open');
    run();
    expectRestoreToAgree(match, 9000);
    expect(result()).toBe('won');
  });

  test('all must be met, and defeating the enemies is then not enough', () => {
    const goals =
      'customGoals = { { type = "teamDefeat", teamName = "Them" }, { type = "collect", id = "box" } }';
    const { run, result } = mission(`${goals}, ${CRATE}`, kill('foe') + kill('guard'), fetch('hero'));
    run();
    expect(result()).toBe('open');
    run();
    expect(result()).toBe('won');
  });

  test('a team can play alone, and lose', () => {
    const alone = `teams = { ${team('Us', hog('hero', 1000))} }, customGoals = { { type = "collect", id = "box" } }, ${CRATE}`;
    const { run, result, reason } = mission(alone, 'hit(gears[1], 1)');
    expect(result()).toBe('open');
    run();
    expect([result(), reason()]).toEqual(['lost', 'A crate was destroyed.']);
  });

  test.each(['customGoals = { { type = "collect"', 'customNonGoals = { { type = "destroy"'])(
    '%s gives its failText',
    (start) => {
      const { run, result, reason } = mission(
        `${start}, id = "box", failText = "Alas" } }, ${CRATE}`,
        'hit(gears[1], 1)',
      );
      run();
      expect([result(), reason()]).toEqual(['lost', 'Alas']);
    },
  );

  test.each([
    ['instant', 'won', 1],
    ['turnEnd', 'open', 1],
    ['turnStart', 'open', 2],
  ])(
    'customGoalCheck = "%s" leaves it %s within the turn, and decides it in turn %i',
    (when, early, turn) => {
      const { match, run, result } = mission(
        `customGoalCheck = "${when}", customGoals = { { type = "damage", id = "foe" } }`,
        'hit(foe, 1)',
      );
      run();
      expect(result()).toBe(early);
      while (!match.world.roster.teams[1].gone && match.turn < 3) match.step(10);
      expect([match.turn, result()]).toEqual([turn, 'won']);
    },
  );
});

test.each([
  ['teams = {}', 'teams must list 1 to 8 teams'],
  ['teams = { { hogs = {} } }', 'team 1: it needs 1 to 8 hogs'],
  [
    'teams = { { clanID = 0, hogs = { {} } }, { hogs = { {} } } }',
    'either every team has a clanID or none has',
  ],
  ['teams = { { clanID = 1, hogs = { {} } } }', "the player's team must have the clanID 0"],
  ['teams = { { hogs = { {} } } }', 'a mission without enemies needs customGoals'],
  ['gears = { { type = gtShell } }', 'gear 1: its type must be'],
  ['gears = { { type = gtCase, crateType = "supply" } }', 'needs an ammoType'],
  ['gears = { { type = gtMine, id = "foe" } }', 'the id foe is used twice'],
  ['customGoals = { { type = "win" } }', 'customGoals 1: there is no goal type win'],
  ['customNonGoals = { { type = "drown", id = "fo" } }', 'customNonGoals 1: no hog or gear has the id fo'],
  ['customGoals = { { type = "turns" } }', 'turns must be a number'],
  ['customGoals = { { type = "teamDefeat", teamName = "X" } }', 'no team has the name X'],
  ['customGoalCheck = "later"', 'customGoalCheck must be'],
])('%s is an error at the line of the call', (fields, message) => {
  expect(() => mission(fields)).toThrow(new RegExp(`Missions/m\\.lua:4: SimpleMission: .*${message}`));
});
