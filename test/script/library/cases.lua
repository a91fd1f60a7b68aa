-- Prints what the standard library makes of awkward arguments. Debian's Lua on x86-64 gave answers.txt:
--   lua5.1 cases.lua > answers.txt
local function show(value)
  if type(value) == "string" then
    local plain = value:gsub("^%S+%.lua:%d+: ", ""):gsub("[%c\128-\255]", function(c) return "\\" .. c:byte() end)
    return "'" .. plain .. "'"
  end
  return (type(value) == "table" or type(value) == "function") and type(value) or tostring(value)
end

local function outcome(succeeded, ...)
  local words = {}
  for i = 1, math.min(select("#", ...), 4) do words[i] = show((select(i, ...))) end
  return (succeeded and "" or "error ") .. table.concat(words, " ")
end

local function try(source, ...)
  local chunk = assert(loadstring("local x = ... return " .. source, "=case"))
  print(source .. (select("#", ...) > 0 and ", where x is " .. show(...) or "") .. ": " .. outcome(pcall(chunk, ...)))
end

local function each(sources, values)
  for _, source in ipairs(sources) do for _, value in ipairs(values) do try(source, value) end end
end

try("math.random(), math.random(100), math.random(-5, 5)")
try("1 / 0, -1 / 0, 0 / 0, -(0 / 0)")

function seeded(seed) math.randomseed(seed) return math.random(), math.random(1e6) end
function removed(place) local list = { "a", "b", "c" } return table.remove(list, place), #list end

each({
  '("abc"):sub(1, x), ("abc"):sub(x)', '("abc"):byte(x, 3)', '("abcabc"):find("b", x)', '("abc"):match(".", x)',
  '("abab"):gsub("b", "x", x)', '("%d %5i %+.3d"):format(x, x, x)', '("%u %x %#X %o"):format(x, x, x, x)',
  '("%c %.3e %g %.0f"):format(x, x, x, x)', 'string.char(x)', 'select(x, "p", "q")', 'unpack({ 1, 2 }, 1, x)',
  'removed(x)', 'tonumber("11", x)', 'seeded(x)', 'math.random(x)', 'math.ldexp(1, x), math.frexp(x)', 'x % 3, 3 % x',
}, { 0, -1, 2.5, -1.5, 2^31 - 1, 2^31, -2^31 - 1, 2^32 + 2, 4278322431, 2^53, 2^63, -2^63, 2^64, 1 / 0, -1 / 0, 0 / 0 })

each({ "tonumber(x), tonumber(x, 16), tonumber(x, 36)", 'loadstring("return " .. x, "=")' }, {
  "", " 1 ", "1e", "1e999", "0x", "0x1p4", "0xffffffffff", "-0x10", "inf", "-1", "fffffffff", "1ffffffffffffffff", "1\0",
})

function reader(...) local pieces = { ... } return function() return table.remove(pieces, 1) end end

for _, source in ipairs({
  'load(function() error("no more", 0) end)', 'load(function() error({}) end)', 'load(reader({}))', 'load("return 1")',
  'load(reader("return ", 1, "2", "", "3"))()', 'load(reader("= ", {}))', 'load(reader())', 'loadstring()', 'loadstring("x =", {})',
  'coroutine.wrap(function() return load(coroutine.yield) end)()', '("ab"):rep(2^32 + 2)', '("%q"):format("a\\0\\r\\n")',
  '"a" < "B", "\\200" < "a", "a\\0b" < "a\\0c"', '("\\233a"):upper(), ("\\233a"):find("%a")', '("%ld"):format(1)',
  'table.sort({ 3, 1, 2, 4, 5 }, function() return true end)', 'table.concat({ 1, {} })', 'xpcall(error, error)',
}) do try(source) end

local plain = tostring
tostring = function() end
local succeeded, problem = pcall(print, 1)
tostring = plain
print(outcome(succeeded, problem))
