/** Runs before every script. It closes the ways out of the sandbox that the base library leaves. */
export const PRELUDE = String.raw`
local compile, write, concat = loadstring, WriteLnToConsole, table.concat
local byte, type, tostring, select, error = string.byte, type, tostring, select, error

function loadstring(source, name)
  if type(source) == "string" and byte(source) == 27 then return nil, "compiled Lua is not allowed" end
  return compile(source, name)
end

local loadText = loadstring
function load(reader, name)
  local pieces = {}
  for piece in reader do
    if piece == "" then break end
    pieces[#pieces + 1] = piece
  end
  return loadText(concat(pieces), name or "=(load)")
end

function print(...)
  local words = {}
  for i = 1, select("#", ...) do words[i] = tostring((select(i, ...))) end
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
