-- The order of handlers, and the variables that each finds.
PLACES = { { 1000, 1200 }, { 1400 } }
local NAMES = { "GameTime", "TurnTime", "LAND_WIDTH", "WaterLine", "TotalRounds", "CursorX" }
local function known(moment)
  local values = {}
  for i, name in ipairs(NAMES) do values[i] = tostring(_G[name]) end
  say("variables at " .. moment, unpack(values))
end
known("load")
function init() known("onGameInit") end
function onGameStart() known("onGameStart") end

local heard = {}
local function hear(name, describe)
  local before = _G[name]
  _G[name] = function(...)
    if before then before(...) end
    local words = { ... }
    if describe then words = { describe(...) } end
    -- Hedgewars fills the arguments up to four with zeros.
    while #words > 1 and words[#words] == 0 do words[#words] = nil end
    if words[1] ~= false then heard[#heard + 1] = name .. "(" .. table.concat(words, ",") .. ")" end
  end
end
local function gearType(gear, more) return GetGearType(gear) ~= gtGenericFaller and GetGearType(gear) ~= gtATStartGame and GetGearType(gear), more end
for _, name in ipairs({ "onGearAdd", "onGearDelete", "onGearDamage", "onGearWaterSkip", "onHogSwitch" }) do hear(name, gearType) end
hear("onGearResurrect", function(hog) return GetHogName(hog), GetHealth(hog) end)
for name in ([[onNewAmmoStore onNewTurn onEndTurn onSkipTurn onCaseDrop onSuddenDeath onHogAttack onUsedAmmo onSetWeapon onSlot
  onTimer onTaunt onSwitch onLeft onLeftUp onRight onRightUp onUp onUpUp onDown onDownUp onAttack onAttackUp onPrecise onPreciseUp
  onLJump onHJump onSpritePlacement onGirderPlacement onRubberPlacement]]):gmatch("%w+") do hear(name) end
local function report(subject)
  say(subject, table.concat(heard, " "))
  heard = {}
end
function onGameResult(clan)
  report("to the end")
  say("onGameResult", clan)
end
function onAchievementsDeclaration() say("onAchievementsDeclaration") end

function start()
  report("to the first turn")
  for _, key in ipairs({ "left", "right", "up", "down", "precise", "attack" }) do
    ParseCommand("+" .. key)
    ParseCommand("-" .. key)
  end
  report("keys")
  for _, command in ipairs({ "ljump", "hjump", "switch", "timer 2", "slot 1", "taunt \2" }) do
    ParseCommand(command)
    wait(2500)
  end
  report("commands")
  PlaceGirder(2000, 1000, 1)
  PlaceRubber(2400, 1000, 2)
  report("building")
  use(amSwitch)
  wait(100)
  heard = {}
  ParseCommand("switch")
  wait(100)
  report("switching")
  nextTurn()
  report("a turn's end")
  use(amSkip)
  nextTurn()
  report("skipping")
  SetEffect(B[1], heResurrectable, 1)
  SetHealth(B[1], 0)
  nextTurn()
  report("resurrection")
  SetEffect(B[1], heResurrectable, 0)
  SetGearPosition(B[1], 3500, STAND)
  wait(100)
  SetHealth(B[1], 0)
  nextTurn()
end
