/** Runs before every script. It sends `print` to the console, and closes the base library's ways out of the sandbox. */
export const PRELUDE = String.raw`
local write, concat, type, select, error = WriteLnToConsole, table.concat, type, select, error

function print(...)
  local words = {}
  for i = 1, select("#", ...) do
    words[i] = tostring((select(i, ...)))
    local kind = type(words[i])
    if kind ~= "string" and kind ~= "number" then error("'tostring' must return a string to 'print'", 2) end
  end
  write(concat(words, "\t"))
end

local function refused(name, advice)
  return function() error(name .. " is not available to scripts" .. (advice or ""), 2) end
end
dofile = refused("dofile", "; use HedgewarsScriptLoad")
loadfile = refused("loadfile", "; use HedgewarsScriptLoad")
newproxy = refused("newproxy")
string.dump = refused("string.dump")
`;
