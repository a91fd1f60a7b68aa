import { describe, expect, test } from 'vitest';
import { DataFolders, Match } from '../../src/index.js';
import { act, arena, bundleOf, FLOOR, hold, scripted, stepToNextTurn } from '../support/arena.js';
import { hogstep, scratchFolder } from '../support/command-line.js';
import { describeWithHedgewars, HEDGEWARS_DATA } from '../support/hedgewars.js';
import { expectRestoreToAgree, hogOf, pass } from '../support/play.js';
import { ISLET_SETTINGS, VirtualServer } from '../support/virtual-server.js';

const style = (name) => `Scripts/Multiplayer/${name}.lua`;

/** A script that has the same globals and handler names as the others of its kind. */
const speaker = (name) => `
  me = (me or "") .. "${name}"
  function onGameInit() TurnTime, Goals = TurnTime + 1000, "Goal " .. me end
  function onGameStart() print(me .. " global " .. TurnTime) end
  HandleEvent("GameStart", "after", "post", function() print(me .. " post") end)
  HandleEvent("GameStart", "before", "pre", function() print(me .. " pre") end)`;
const SPOKEN = ['A pre', 'B pre', 'A global 47000', 'B global 47000', 'A post', 'B post'];

const stack = (a, b) =>
  scripted(a, { generator: 'forts', scripts: ['Scripts/test.lua', 'Scripts/b.lua'] }, { 'Scripts/b.lua': b });

test('each script has its own globals and names, and all see the final settings and goals', () => {
  const { match, lines } = stack(speaker('A'), speaker('B'));
  expect([lines, match.scriptErrors]).toEqual([SPOKEN, []]);
  expect(match.describe().script.display.goals).toBe('Goal A|Goal B');
});

test('a script keeps its place in the order, and cannot remove the handler of another', () => {
  const { lines } = stack(
    `function onGameStart()
       print(RemoveHandler("b"))
       HandleEvent("t.e", "a", "pre", function(e) e.word = e.word .. "a" end)
       print(RaiseEvent("t.e", { word = ">" }).word)
     end`,
    'HandleEvent("t.e", "b", "pre", function(e) e.word = e.word .. "b" end)',
  );
  expect(lines).toEqual(['false', '>ab']);
});

test('a script that fails to load leaves the other running', () => {
  const { match, lines } = stack('error("broken")', 'function onGameStart() print("here") end');
  expect([lines, match.scriptErrors]).toEqual([['here'], ['Scripts/test.lua:1: broken']]);
});

test('a room stacks the scripts of its settings on its map', async () => {
  const scripts = ['Scripts/a.lua', 'Scripts/b.lua'];
  const files = {
    [scripts[0]]:
      'function onNewTurn() RaiseEvent("t.gift", { health = 5 }, function(e) HealHog(CurrentHedgehog, e.health) end) end',
    [scripts[1]]: 'HandleEvent("t.gift", "more", "pre", function(e) e.health = e.health * 3 end)',
  };
  const server = await VirtualServer.start({ files });
  const { ann, bob } = await server.playing({ settings: { ...ISLET_SETTINGS, scripts } });
  const turnStart = bob.match.tick;
  await server.clock.until(() => [ann, bob].every(({ match }) => match.tick > turnStart + 2500));
  for (const { match, heard } of [ann, bob]) {
    const [first, second] = match.view().hogs;
    expect([first.health - second.health, match.scriptErrors, heard.desync]).toEqual([15, [], []]);
  }
});

describe('the built-in scripts', () => {
  const builtIn = new DataFolders();
  function blast(names, radius, lua = '') {
    const paths = names.map(style);
    const { match } = arena({
      places: [[1000, 2000], [2001]],
      scripts: ['Scripts/test.lua', ...paths],
      files: Object.fromEntries(paths.map((path) => [path, builtIn.read(path).text()])),
      init: `SetGearPosition(hogs[2][1], 2020, ${FLOOR - 9})`,
      lua: `function onPrecise() Explode(2010, ${FLOOR - 9}, ${radius}, EXPLDoNotTouchAny + EXPLDontDraw) end ${lua}`,
    });
    hold(match, 'precise', 1);
    pass(match);
    expect(match.scriptErrors).toEqual([]);
    return [hogOf(match, 1), hogOf(match, 1, 2), hogOf(match, 2)].map(({ health }) => health);
  }

  test('Comrades spares allies', () => expect(blast(['Comrades'], 33)).toEqual([100, 100, 70]));

  test('Bounty pays for 30 damage to enemies', () => {
    expect(blast(['Bounty'], 33)).toEqual([120, 70, 70]);
    expect(blast(['Bounty'], 32)).toEqual([100, 71, 71]);
  });

  test('they stack, and a third script can change the bounty', () => {
    const lua = 'HandleEvent("bounty.paid", "tax", "pre", function(e) e.health = e.health - 5 end)';
    expect(blast(['Bounty', 'Comrades'], 33, lua)).toEqual([115, 100, 70]);
  });
});

describe('on the command line', () => {
  const FLAGS = ['--map', 'Summit', '--bots', 'idle', '--json'];

  test('--script repeats, and the replay verifies with no other file', async () => {
    const folder = scratchFolder({ 'a.lua': speaker('A'), 'b.lua': speaker('B') });
    const scripts = [`${folder}/a.lua`, `${folder}/b.lua`, style('Bounty'), style('Comrades')];
    const file = `${folder}/stack.hogr`;
    const played = await hogstep(
      'match',
      ...FLAGS,
      ...scripts.flatMap((path) => ['--script', path]),
      '--max-ticks',
      60_000,
      '--save',
      file,
    );
    expect(played).toMatchObject({ status: 0, json: { scriptErrors: [] } });
    expect(played.stdout.split('\n').filter((line) => /^[AB] /.test(line))).toEqual(SPOKEN);
    expect(await hogstep('replay', file, '--json')).toMatchObject({
      status: 0,
      json: { stateHash: played.json.stateHash },
    });
  });

  test('a duplicate name and endless raising fail, with their lines', async () => {
    const folder = scratchFolder({
      'twice.lua': 'HandleEvent("NewTurn", "x", "pre", print)\nHandleEvent("EndTurn", "x", "pre", print)',
      'loop.lua': '\n\nHandleEvent("t.e", "x", "post", function() RaiseEvent("t.e") end) RaiseEvent("t.e")',
    });
    const { status, json } = await hogstep(
      'match',
      ...FLAGS,
      '--script',
      `${folder}/twice.lua`,
      '--script',
      `${folder}/loop.lua`,
      '--max-ticks',
      10,
    );
    expect([status, ...json.scriptErrors]).toEqual([
      1,
      expect.stringMatching(/twice\.lua:2: HandleEvent: there is already a handler called "x"/),
      expect.stringMatching(/loop\.lua:3: RaiseEvent: t\.e is nested in 16 raised events/),
    ]);
  });
});

describeWithHedgewars('stock styles', () => {
  const stock = new DataFolders([HEDGEWARS_DATA]);
  const witness = bundleOf({
    'Scripts/witness.lua': `
      hogs = {}
      function onGearAdd(gear) if GetGearType(gear) == gtHedgehog then hogs[#hogs + 1] = gear end end
      local function arms(hog)
        local count = 0
        for ammo = 1, AmmoTypeMax do if GetAmmoCount(hog, ammo) > 0 then count = count + 1 end end
        return count
      end
      function onPrecise()
        print(GetGravity() .. " " .. arms(CurrentHedgehog))
        for _, hog in ipairs(hogs) do
          if GetHogClan(hog) ~= GetHogClan(CurrentHedgehog) and hog ~= spared then
            if spared then DeleteGear(hog) else spared = hog end
          end
        end
      end`,
  });

  test.each([[['Highlander', 'Gravity']], [['Gravity', 'Highlander']]])(
    '%j both have their effect',
    (names) => {
      const lines = [];
      const match = Match.create(
        { map: 'Aqueduct', scripts: [...names.map(style), 'Scripts/witness.lua'], scriptParam: 'g=40' },
        { read: (path) => witness.read(path) ?? stock.read(path) },
        { onEvent: ({ type, text }) => type === 'console' && lines.push(text.split(' ').map(Number)) },
      );
      stepToNextTurn(match);
      match.step(100);
      act(match, { type: 'press', key: 'precise' });
      expectRestoreToAgree(match, 100);
      const hog = match.world.turn.hog;
      do pass(match);
      while (match.world.turn.hog !== hog);
      match.step(100);
      hold(match, 'precise', 1);
      const [[gravity, before], [, after]] = lines;
      expect([gravity, before < 10, after > before, match.scriptErrors]).toEqual([40, true, true, []]);
    },
  );
});
