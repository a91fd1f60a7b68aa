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
const CROWD =
  'function onGameStart() for i = 1, 100 do AddGear(2000, -300 - 20 * i, gtAirMine, 0, 0, 0, 0) end end';
const DIVE =
  'local function dive(n) if n == 0 then error() end string.gsub("x", ".", function() dive(n - 1) end) end';

test('an instruction is a unit, and a look into a table one or two more', () => {
  expect(priceOf('local a = n + 1 local b = a * 2')).toBeCloseTo(2, 0);
  expect(priceOf('local a = list[1]', LIST)).toBeCloseTo(3, 0);
});

test('a blast costs no more than the land that there is to cut', () => {
  const { match } = arena({ lua: 'function onTimer() Explode(2000, 1000, 30000, EXPLNoDamage) end' });
  const { fuelSpent } = match;
  act(match, { type: 'fuse', seconds: 1 });
  expect(match.fuelSpent - fuelSpent).toBeLessThan(40_000_000);
});

test('a script that only raises errors is stopped after some 100,000', () => {
  const lua = `function onTimer()
    for n = 1, math.huge do pcall(error) if n % 10000 == 0 then print(n) end end
  end`;
  const { match, lines } = arena({ lua });
  act(match, { type: 'fuse', seconds: 1 });
  expect(match.outcome.reason).toMatch(/ran out of fuel/);
  expect(Number(lines.at(-1))).toBeLessThan(150_000);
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
  ['local _ = n .. huge', 300_000, 'local huge = ("x"):rep(1100):rep(2000)'],
  ['math.randomseed(n)', 200],
  ['GetHogName(hog)', 80],
  ['GetGearValues(hog)', 150],
  ['GetRandom(0)', 4000],
  ['Explode(2000, 500, 200)', 14_000],
  ['SetGearPosition(hog, 2000, -300)', 400, CROWD],
  ['HideHog(hogs[2][1]) RestoreHog(hogs[2][1])', 1100, CROWD],
  ['FindPlace(hog, false, 0, 4000)', 1000],
])('%s costs at least %i', (work, floor, before) => {
  expect(priceOf(work, before)).toBeGreaterThanOrEqual(floor);
});
