/** Costly work burns fuel to match. The floors are about half of what `npm run bench -- fuel` bears out. */
import { expect, test } from 'vitest';
import { act, arena } from '../support/arena.js';

const ROUNDS = 100;

/** The fuel for one run of some Lua, beyond that of the loop around it. */
function priceOf(work, before = '') {
  const { match } = arena({
    lua: `${before}
      function onTimer(seconds) local hog = CurrentHedgehog
        for n = 1, ${ROUNDS} do if seconds == 2 then ${work} end end
      end`,
  });
  const [idle, busy] = [1, 2].map((seconds) => {
    const { fuelSpent } = match;
    act(match, { type: 'fuse', seconds });
    return match.fuelSpent - fuelSpent;
  });
  expect(match.outcome).toBe(null);
  return (busy - idle) / ROUNDS;
}

const LIST = 'local list = {} for i = 1, 100 do list[i] = i * 37 % 101 end';
const DIVE =
  'local function dive(n) if n == 0 then error() end string.gsub("x", ".", function() dive(n - 1) end) end';

test('an instruction is a unit, and a look into a table one or two more', () => {
  expect(priceOf('local a = n + 1 local b = a * 2')).toBeCloseTo(2, 0);
  expect(priceOf('local a = list[1]', LIST)).toBeCloseTo(3, 0);
});

test.each([
  ['pcall(error)', 500],
  ['pcall(dive, 50)', 15_000, DIVE],
  ['pcall(type, n)', 25],
  ['resume()', 25, 'local resume = coroutine.wrap(function() while true do coroutine.yield() end end)'],
  ['coroutine.create(onTimer)', 30],
  ['loadstring("local a = f(1, { x = y })")', 500],
  ['local _ = { n, x = n }', 20],
  ['local _ = function() return n end', 10],
  ['collectgarbage()', 10_000],
  ['table.sort({ unpack(list) })', 5000, LIST],
  ['local _ = n / 7 .. ""', 100],
  ['local _ = long .. n', 3000, 'local long = ("x"):rep(1e5)'],
  ['math.randomseed(n)', 200],
  ['GetHogName(hog)', 80],
  ['GetGearValues(hog)', 150],
  ['GetRandom(0)', 4000],
  ['FindPlace(hog, false, 0, 4000)', 1000],
])('%s costs at least %i', (work, floor, before) => {
  expect(priceOf(work, before)).toBeGreaterThanOrEqual(floor);
});
