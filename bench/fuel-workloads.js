/** What the fuel benchmark runs: `before` once, and `repeated` without end, with `n` counting and a `hog` at hand. */
const work = (repeated, before) => ({ repeated, before });

const TEXT = 'local text = ("the quick brown fox, 123; "):rep(400)';
const SHUFFLED = 'local list = {} for i = 1, 1000 do list[i] = i * 7919 % 1009 end';
/** Tables that each point to one far away, so that following them misses the processor's caches. */
const maze = (size) => `
  local all = {} for i = 1, ${size} do all[i] = { false } end
  for i = ${size}, 2, -1 do local j = math.random(i) all[i], all[j] = all[j], all[i] end
  for i = 1, ${size} do all[i][1] = all[i % ${size} + 1] end
  local at = all[1] all = nil`;
const MINES = 'function onGameStart() for i = 1, 900 do AddGear(i * 4, -300, gtAirMine, 0, 0, 0, 0) end end';

export const WORKLOADS = {
  'Plain Lua': work(
    'local p = points[n % 8 + 1] if p.x > n then p.y = p.y - 1 else p.x = mix(p.x, p.y) end total = total + p.x',
    `total, points = 0, {} for i = 1, 8 do points[i] = { x = i, y = -i } end
     local function mix(a, b) return (a * 3 + b) / 4 end`,
  ),
  'an empty loop': work(''),
  'powers and remainders': work('local x = (n + 0.5) ^ 1.37 % 1.1'),
  'calls of Lua functions': work('f(n) f(n) f(n)', 'local function f(...) return ... end'),
  'long lists of arguments': work('select("#", unpack(list))', SHUFFLED),
  metamethods: work(
    'local _ = t + t, t.x, t < t, t()',
    'local function f() end local t = setmetatable({}, { __add = f, __index = f, __lt = f, __call = f })',
  ),
  'sparse tables': work('local _ = t[n + 0.5], t[-n], t[t]', 'local t = {} for i = 1, 999 do t[-i] = i end'),
  'pairs and ipairs': work('for _ in pairs(_G) do end for _ in ipairs(list) do end', SHUFFLED),
  'the math library': work(
    'math.floor(math.sin(n) + math.tan(n * 1e200) + math.exp(1 / n) + math.random(9))',
  ),

  pcall: work('pcall(type, n)'),
  errors: work('pcall(error)'),
  'errors with messages': work('xpcall(fail, tostring)', 'local function fail() return nil + 1 end'),
  'errors from deep calls': work(
    'pcall(dive, 150)',
    'local function dive(depth) if depth == 0 then error() end ("x"):gsub(".", function() dive(depth - 1) end) end',
  ),
  'stack overflows': work('pcall(dive)', 'local function dive() return 1 + dive() end'),
  'switching coroutines': work(
    'resume()',
    'local resume = coroutine.wrap(function() while true do coroutine.yield() end end)',
  ),
  'new coroutines': work('coroutine.wrap(f)()', 'local function f() end'),
  compiling: work(
    'loadstring(source)',
    'local source = ("do local a, b = f(1.5, {x = y}) if a then g(function() return a.b .. b end) end end "):rep(50)',
  ),
  'compiling nothing': work('loadstring("")'),
  'syntax errors': work('loadstring("x = = 1")'),

  'new tables': work('local _ = {}, { n, n }, { x = n, y = n }'),
  'new closures': work('local m = n local _ = function() return m end'),
  'growing tables': work('local t = {} for i = 1, 300 do t[i], t[-i] = i, i end'),
  collecting: work('collectgarbage()'),
  'collecting 8 MiB': work('collectgarbage()', maze(80_000)),
  'collecting 48 MiB': work('collectgarbage()', maze(500_000)),
  'cache misses in 8 MiB': work('at = at[1][1][1][1]', maze(80_000)),
  'cache misses in 48 MiB': work('at = at[1][1][1][1]', maze(500_000)),

  'sorting numbers': work('table.sort({ unpack(list) })', SHUFFLED),
  'sorting by a function': work('table.sort({ unpack(list) }, function(a, b) return a > b end)', SHUFFLED),
  'sorting strings': work(
    'table.sort({ unpack(list) })',
    `${SHUFFLED} for i = 1, #list do list[i] = "name " .. list[i] end`,
  ),
  'insert and remove': work('table.insert(list, 1, table.remove(list, 1))', SHUFFLED),
  'table.concat': work('table.concat(list, ",")', SHUFFLED),

  'joining short strings': work('local _ = ("abcdefgh"):sub(n % 7) .. "x" .. "y"'),
  'joining long strings': work('local _ = long .. string.char(n % 256)', 'local long = ("x"):rep(1e6)'),
  'joining 8 MB': work(
    'local _ = n .. huge',
    'local huge = ("x"):rep(1e6) for _ = 1, 3 do huge = huge .. huge end',
  ),
  'numbers to text': work('local _ = n / 7 .. ""'),
  'text to numbers': work('local _ = "1.234567e-300" + "12" + "0x1f"'),
  'string.format': work('("%d %5.2f %s %q %g"):format(n, n / 3, "a", "b", 1e300 / n)'),
  'rep, upper and reverse': work('text:rep(2):upper():reverse()', TEXT),
  'find and match': work('text:find("%d%d%d%d") text:find("fox!", 1, true) text:match("(%a+)%s*$")', TEXT),
  'gsub and gmatch': work('text:gsub("%w+", "<%0>") for _ in text:gmatch("[%a,]+") do end', TEXT),
  backtracking: work('("a"):rep(20):find("a*a*a*a*b")'),

  'API: getters': work('GetX(hog) GetHealth(hog) GetGearVelocity(hog) GetHogName(hog)'),
  'API: setters': work('SetState(hog, GetState(hog)) SetGearPosition(hog, 1000 + n % 900, 100)'),
  'API: wrong calls': work('GetX()'),
  'API: text': work('WriteLnToConsole("line " .. n) AddCaption("caption")'),
  'API: new gears': work('pcall(AddGear, 1000, 100, gtGrenade, 0, 0, 0, 5000)'),
  'API: visual gears': work('DeleteVisualGear(AddVisualGear(1000, 100, vgtCircle, 0, true))'),
  'API: explosions': work('Explode(n * 37 % 4000, 1000 + n * 11 % 1000, 50)'),
  'API: explosions in a crowd': work('Explode(2000, 1900, 5)', MINES),
  'API: large explosions': work('Explode(n * 37 % 4000, 1500, 500)'),
  'API: moving in a crowd': work('SetGearPosition(hog, 2000, -300)', MINES),
  'API: hiding in a crowd': work('HideHog(hog) RestoreHog(hog)', MINES),
  'API: events': work('RaiseEvent("my.event", { n = n })', 'HandleEvent("my.event", "mine", "post", type)'),
  'API: girders': work('PlaceGirder(n * 37 % 4000, n * 11 % 2000, n % 8)'),
  'API: finding places': work('FindPlace(hog, false, 0, 4000)'),
  'API: testing land': work('TestRectForObstacle(0, 0, 4000, 50, false)'),
};
