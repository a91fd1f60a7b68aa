/** The build gives Lua's interpreter short cuts, which must not show. */
import { expect, test } from 'vitest';
import { scripted } from '../support/arena.js';

test.each([
  ['local t = {[0] = 1, 2}; t[0] = t[0] + t[1]; t[1] = false', 't[0], t[-0], t[1], t[2]', '3 3 false nil'],
  ['local t = {a = 1}; t.a = nil; t[0] = t.a; t[0.5] = 4', 't.a, t[0], t[0.5], t[2^32]', 'nil nil 4 nil'],
  ['local t = {a = 1}; t.a = nil; t.a = 2; t[0] = 3; t[0] = nil', 't.a, next(t, "a")', '2 nil'],
  [
    'local t = setmetatable({[0] = 1, a = 1}, {__index = function() return 7 end}); t[0] = nil; t.a = nil',
    't[0], t.a',
    '7 7',
  ],
  [
    'local u = {}; local t = setmetatable({1, a = 1}, {__newindex = u}); t[1] = nil; t[1] = 5; t.a = 6',
    't[1], u[1], t.a, u.a',
    'nil 5 6 nil',
  ],
  // Lua remembers that a metatable lacks a field, until something is written to it.
  [
    'local m = {__index = 1}; m.__index = nil; local t = setmetatable({}, m); local a = t.x; m.__index = 1',
    'a, (pcall(function() return t.x end))',
    'nil false',
  ],
  [
    'local t = {a = 1}; for n = 1, 20000 do t.a = {n}; local _ = {}; t.b = t.a[1] end; collectgarbage()',
    't.a[1], t.b',
    '20000 20000',
  ],
])('after %s, %s are %s', (statements, values, printed) => {
  const { lines } = scripted(`${statements}; print(${values})`);
  expect(lines.map((line) => line.replaceAll('\t', ' '))).toEqual([printed]);
});

test('an argument that is left out does not keep its value from the call before', () => {
  const { lines } = scripted(`
    function onGameStart()
      local first, second = AddVisualGear(1, 2, vgtCircle, 0, true), AddVisualGear(3, 4, vgtCircle, 0, true)
      SetVisualGearValues(first, 10, 20)
      SetVisualGearValues(second, nil)
      print(table.concat({GetVisualGearValues(second)}, " ", 1, 2))
    end`);
  expect(lines).toEqual(['3 4']);
});
