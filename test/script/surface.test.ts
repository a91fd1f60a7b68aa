import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FUNCTIONS } from '../../src/script/api/index.js';
import { arena, scripted } from '../support/arena.js';

/** The names that Hedgewars 1.0.2 offers to scripts. */
const API = JSON.parse(fs.readFileSync(new URL('api.json', import.meta.url), 'utf8'));
const TINY = { teams: [{ hogs: 1 }, { hogs: 1 }] };
const printing = (names) => names.map((name) => `print("${name}", ${name})`).join('\n');
const printed = (lines) => Object.fromEntries(lines.map((line) => line.split('\t')));

test('the list is whole', () => {
  const parts = [API.functions, Object.keys(API.constants), Object.keys(API.variables), API.handlers];
  expect(parts.map(({ length }) => length)).toEqual([167, 687, 51, 51]);
});

test('every function, constant and standard function is there from the first line', () => {
  const names = [...API.functions, ...API.stdlib, ...Object.keys(API.constants)];
  const seen = printed(scripted(printing(names), TINY).lines);
  expect(API.functions.filter((name) => !seen[name].startsWith('function'))).toEqual([]);
  expect(API.stdlib.filter((name) => seen[name] === 'nil')).toEqual([]);
  expect(Object.entries(API.constants).filter(([name, value]) => Number(seen[name]) !== value)).toEqual([]);
});

test.each(['load', 'onParameters', 'onGameInit', 'onGameStart'])(
  'the variables of %s are set by then',
  (moment) => {
    const names = Object.keys(API.variables).filter((name) => API.variables[name] === moment);
    const lua = moment === 'load' ? printing(names) : `function ${moment}() ${printing(names)} end`;
    const seen = printed(scripted(lua, TINY).lines);
    expect(names.filter((name) => (seen[name] ?? 'nil') === 'nil')).toEqual([]);
  },
);

test('each function takes as many arguments as in Hedgewars', () => {
  const count = (list) => list.split(',').filter((name) => /\w/.test(name)).length;
  const theirs = Object.entries(API.parameters).map(([name, list]) => [
    name,
    count(list.split('[')[0]),
    count(list),
  ]);
  const ours = theirs.map(([name]) => {
    const { takes = [] } = FUNCTIONS.find((each) => each.name === name);
    return [name, takes.filter(({ optional }) => !optional).length, takes.length];
  });
  expect(ours).toEqual(theirs);
});

test('a match calls every handler, but for those of a screen and a preview', () => {
  const init = 'SuddenDeathTurns = 0';
  const lua = `
    local play = coroutine.wrap(function()
      local function wait(ticks) for _ = 1, ticks do coroutine.yield() end end
      local function use(ammo) SetWeapon(ammo) wait(9) ParseCommand("+attack") wait(9) end
      wait(4500)
      for key in ("left right up down precise attack"):gmatch("%a+") do ParseCommand("+" .. key) ParseCommand("-" .. key) end
      for _, command in ipairs({ "timer 1", "slot 1", "taunt \\0", "ljump", "hjump" }) do ParseCommand(command) end
      wait(3000)
      PlaceGirder(2000, 500, 0) PlaceRubber(2400, 500, 0)
      HideHog(hogs[2][1]) RestoreHog(hogs[2][1])
      DeleteVisualGear(AddVisualGear(0, 0, vgtCircle, 0, true))
      AddGear(3900, WaterLine - 12, gtShell, 0, 900000, 50000, 0)
      SetGearCollisionMask(AddGear(2000, WaterLine - 12, gtGrenade, 0, 900000, 50000, 900), 0)
      SetEffect(hogs[2][1], heResurrectable, 1) SetHealth(hogs[2][1], 1) Explode(1400, 1490, 10)
      AddAmmo(CurrentHedgehog, amSwitch, 1) AddAmmo(CurrentHedgehog, amSkip, 1)
      use(amSwitch) ParseCommand("switch") wait(9) use(amSkip)
      repeat wait(1) EndTurn() until TotalRounds == 2
      DismissTeam("Team 2")
      wait(1e6)
    end)
    function onGameTick() play() end
    local init = onGameInit
    function onGameInit() AddPoint(7, 7) init() end
    for name in ("${API.handlers.join(' ')}"):gmatch("%w+") do
      local handler, heard = _G[name]
      _G[name] = function(...)
        if not heard then heard = true print(name) end
        if handler then handler(...) end
      end
    end`;
  const { match, lines } = arena({
    places: [[1000, 1100], [1400]],
    init,
    lua,
    scriptParam: 'x',
    maxTicks: 60_000,
  });
  match.step(Infinity);
  expect(match.scriptErrors).toEqual([]);
  expect(API.handlers.filter((name) => !lines.includes(name))).toEqual(['onPreviewInit', 'onScreenResize']);
});
