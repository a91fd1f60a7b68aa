import { describe, expect, test } from 'vitest';
import { Match } from '../src/index.js';
import { scripted } from './support/arena.js';

const TINY = { teams: [{ hogs: 1 }, { hogs: 1 }] };
const run = (lua, files) => scripted(lua, TINY, files);

test('an error names its file and line, once, and play goes on', () => {
  const { match, lines } = run(
    `HedgewarsScriptLoad("/Scripts/lib.lua")
     function onGameTick20() fail() end
     function onNewTurn() WriteLnToConsole("turn") GetX() end`,
    { 'Scripts/lib.lua': '\nfunction fail() return nil + 1 end' },
  );
  match.step(4000);
  expect(match.scriptErrors).toEqual([
    'Scripts/lib.lua:2: attempt to perform arithmetic on a nil value',
    expect.stringMatching(/^Scripts\/test.lua:3: GetX/),
  ]);
  expect([lines, match.outcome]).toEqual([['turn'], null]);
  expect(run('\n\nx = = 1').match.scriptErrors).toEqual(["Scripts/test.lua:3: unexpected symbol near '='"]);
});

test('it is Lua 5.1', () => {
  const { lines } = run(`
    local function f(...) return arg.n end
    print(_VERSION, 7 / 2, 2^53, f(1, 2), unpack({ 5 }), table.getn({ 1 }), setfenv(loadstring("return x"), { x = 1 })(), 0/0)`);
  expect(lines).toEqual(['Lua 5.1\t3.5\t9.007199254741e+15\t2\t5\t1\t1\t-nan']);
});

test('there is no way out', () => {
  const { lines, match } = run(
    `print(os, io, debug, require, package, module)
     print(loadstring("\\27Lua"))
     local parts = { "\\27", "Lua" }
     print(load(function() return table.remove(parts, 1) end))
     for _, f in ipairs({ dofile, loadfile, newproxy, string.dump }) do print((pcall(f, print))) end
     for _, path in ipairs({ "../x.lua", "/etc/passwd", "Scripts/../../x.lua", "Scripts/none.lua", "Scripts/compiled.lua" }) do
       HedgewarsScriptLoad(path)
     end`,
    { 'Scripts/compiled.lua': '\x1bLuaQ' },
  );
  const refused = 'nil\tcompiled Lua is not allowed';
  expect(lines).toEqual([
    new Array(6).fill('nil').join('\t'),
    refused,
    refused,
    'false',
    'false',
    'false',
    'false',
  ]);
  expect(match.scriptErrors).toEqual([
    ...new Array(3).fill(expect.stringContaining('within the data folder')),
    expect.stringMatching(/Scripts\/none.lua .*--data/),
    'Scripts/compiled.lua:1: compiled Lua is not allowed',
  ]);
});

test('once a match has started, scripts load only from its bundle', () => {
  const files = { 'Scripts/named.lua': 'print("named")', 'Other/built.lua': 'print("built")' };
  const { match, lines } = run(
    `function onNewTurn() HedgewarsScriptLoad("Scripts/named.lua") HedgewarsScriptLoad("Oth" .. "er/built." .. "lua") end`,
    files,
  );
  match.step(3000);
  expect([lines, match.scriptErrors.length, match.bundle.read('Other/built.lua')]).toEqual([
    ['named'],
    1,
    undefined,
  ]);
});

describe('a runaway script aborts its match, at the same tick and hash on every peer', () => {
  test.each([
    ['while true do pcall(function() while true do end end) end', 'ran out of fuel'],
    ['coroutine.wrap(function() while true do end end)()', 'ran out of fuel'],
    ['string.find(("a"):rep(40), ("a*"):rep(20) .. "b")', 'ran out of fuel'],
    ['for i = 1, 100 do string.rep("", 2^31 - 1) end', 'ran out of fuel'],
    ['while true do WriteLnToConsole("x") end', 'ran out of fuel'],
    ['while true do Explode(2000, 1500, 3000) end', 'ran out of fuel'],
    ['string.find(("a"):rep(3e5), ("a?"):rep(3e5))', 'ran out of stack'],
    [
      'local t, s = {}, ("x"):rep(1e6) while true do pcall(function() t[#t + 1] = s:sub(#t) end) end',
      'ran out of memory',
    ],
    ['local s = "x" while true do s = s .. s end', 'ran out of memory'],
    [
      'function onGearAdd() AddGear(0, 0, gtGrenade, 0, 0, 0, 0) end onGearAdd()',
      'nests its handlers too deeply',
    ],
  ])('%s', (code, reason) => {
    const { match } = run(`function onGameTick20() if GameTime == 3000 then ${code} end end`);
    match.step(1234);
    const peer = Match.restore(match.snapshot(), match.bundle);
    match.step(Infinity);
    while (!peer.outcome) peer.step(7);
    expect(match.outcome).toEqual({
      status: 'aborted',
      winner: null,
      reason: `the script Scripts/test.lua ${reason}`,
    });
    expect([match.tick, peer.tick, peer.hash()]).toEqual([3001, 3001, match.hash()]);
  });

  test('a fork that is aborted harms neither its match nor the next fork', () => {
    const { match } = run(
      'function onAttack() while true do end end function onGameTick20() n = (n or 0) + 1 end',
    );
    match.step(3000);
    const [doomed, sound] = [match.fork(), match.fork()];
    doomed.input(0, { type: 'press', key: 'attack' });
    for (const each of [sound, match]) each.step(500);
    expect([doomed.outcome.status, sound.outcome, sound.hash()]).toEqual(['aborted', null, match.hash()]);
  });
});

test('deep recursion is an ordinary error', () => {
  const { match } = run(`
    local function deep() return 1 + deep() end
    local function nest() assert(pcall(nest)) end
    print(pcall(deep))
    print(pcall(nest))
    print(loadstring(("("):rep(5000)))
    deep()`);
  expect([match.outcome, match.scriptErrors]).toEqual([null, ['Scripts/test.lua:2: stack overflow']]);
});
