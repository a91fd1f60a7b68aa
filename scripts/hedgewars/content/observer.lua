-- Runs after a stock script and among its globals. It takes chance out of the match, as the two engines
-- draw different numbers, and logs what happens as "LOG tick kind text". player.lua follows it.
local FLOOR = 1500
local MAX_EVENTS_PER_TURN = 60
local turns, hogs, things, circles = 0, {}, {}, {}

local logged, count = {}, 0
local function log(kind, ...)
  local words = {}
  for i = 1, select("#", ...) do words[i] = tostring((select(i, ...))) end
  WriteLnToConsole(("LOG " .. (GameTime or 0) .. " " .. kind .. " " .. table.concat(words, " ")):gsub("[^ -~]", ""):sub(1, 200))
end
-- Scripts repeat their texts in every tick, with other figures in them.
local function logOnce(kind, text)
  local key = kind .. tostring(text):gsub("[%d.]+", "#")
  if logged[key] or count >= MAX_EVENTS_PER_TURN then return end
  logged[key], count = true, count + 1
  log(kind, text)
end

-- Has `listener` called with the arguments of each call of a function of the API, and with its result.
local function watch(name, listener)
  local original = _G[name]
  _G[name] = function(...)
    local result = original(...)
    listener(result, ...)
    return result
  end
end
watch("AddCaption", function(_, text) logOnce("caption", text) end)
watch("ShowMission", function(_, title, subtitle) logOnce("panel", tostring(title) .. "/" .. tostring(subtitle)) end)
watch("HogSay", function(_, _, text) logOnce("speech", text) end)
watch("SendStat", function(_, kind, text) if kind == siGameResult then log("verdict", text) end end)
watch("SaveMissionVar", function(_, name) logOnce("saved", name) end)
watch("SaveCampaignVar", function(_, name) logOnce("saved", name) end)
watch("EndGame", function() logOnce("ending", "") end)

-- An engine without a screen makes no visual gears, so both get the same pretence of them.
local visuals = {}
function AddVisualGear(x, y, type, state)
  if type ~= vgtCircle then return 0 end
  visuals[#visuals + 1] = { x = x, y = y, radius = state }
  circles[#circles + 1] = visuals[#visuals]
  return #visuals
end
function SetVisualGearValues(id, x, y, _, _, _, _, _, radius)
  local circle = visuals[id or 0]
  if circle then circle.x, circle.y, circle.radius = x or circle.x, y or circle.y, radius or circle.radius end
end
function GetVisualGearValues(id)
  local circle = visuals[id or 0] or { x = 0, y = 0, radius = 0 }
  return circle.x, circle.y, 0, 0, 0, 0, 0, circle.radius, 0, 0, 1
end
function DeleteVisualGear(id)
  for at, circle in ipairs(circles) do
    if circle == visuals[id or 0] then return table.remove(circles, at) ~= nil end
  end
end
function GetAmmoName(ammo) return "weapon " .. ammo end

local function generator(state)
  return function(bound)
    state = state * 16807 % 2147483647
    return state % bound
  end
end
GetRandom = generator(20011)
local looseRandom = generator(7919)
function math.random(from, to)
  if not from then return looseRandom(1000000) / 1000000 end
  if not to then from, to = 1, from end
  return from + looseRandom(to - from + 1)
end

-- The player plays the hogs of bots too. Scripts still see the levels that they gave.
local levels, addHog = {}, AddHog
function AddHog(name, level, ...)
  local hog = addHog(name, 0, ...)
  levels[hog] = level
  return hog
end
function GetHogLevel(hog) return GetHogName(hog) and (levels[hog] or 0) end
function SetHogLevel(hog, level) levels[hog] = level end

-- The first spot with ground under it, going from `x` towards `right` and then round from `left`.
local function groundFrom(x, left, right, radius)
  for tried = 0, right - left, 23 do
    local column, free = left + (x - left + tried) % (right - left + 1), false
    for y = math.max(TopY, 0) + 40, WaterLine - 40, 4 do
      local blocked = TestRectForObstacle(column - radius, y - radius, column + radius, y + radius + 4, true)
      if blocked and free and TestRectForObstacle(column, y, column, y + radius + 8, true) then return column, y end
      free = not blocked
    end
  end
end
local placeRandom = generator(104729)
local function randomGround(left, right, radius)
  left, right = math.max(left, LeftX + 40), math.min(right, RightX - 40)
  if left <= right then return groundFrom(left + placeRandom(right - left + 1), left, right, radius) end
end
local findPlace = FindPlace
function FindPlace(gear, fall, left, right, ...)
  local x, y
  if GetGearRadius(gear) and LeftX then x, y = randomGround(left, right, GetGearRadius(gear)) end
  if not x then return findPlace(gear, fall, left, right, ...) end
  SetGearPosition(gear, x, y)
  return gear
end
for kind in ("Health Ammo Utility Supply FakeHealth FakeAmmo FakeUtility"):gmatch("%a+") do
  local spawn = _G["Spawn" .. kind .. "Crate"]
  _G["Spawn" .. kind .. "Crate"] = function(x, y, ...)
    if x == 0 and y == 0 then x, y = randomGround(LeftX, RightX, 16) end
    return spawn(x or 0, y or 0, ...)
  end
end

local before, after, wrappers = {}, {}, {}
local unplaced = {}

function after.onGameInit()
  -- EnableGameFlags would forget what the script has assigned.
  GameFlags = band(GameFlags, bnot(gfRandomOrder + gfPlaceHog))
  GameFlags = bor(GameFlags, gfDisableWind + gfDisableLandObjects + gfDisableGirders)
  CaseFreq, MinesNum, AirMinesNum, Explosives = 0, 0, 0, 0
  if Map == "" and MapGen ~= mgDrawn then
    log("land", "flat")
    MapGen, MapFeatureSize = mgDrawn, 12
    AddPoint(400, FLOOR + 318, 63)
    AddPoint(3700, FLOOR + 318)
    FlushPoints()
  end
  for _, hog in ipairs(hogs) do
    if GetX(hog) == 0 and GetY(hog) == 0 then unplaced[#unplaced + 1] = hog end
  end
end
function before.onGameStart()
  local width, taken = RightX - LeftX, -math.huge
  for n, hog in ipairs(unplaced) do
    local wanted = LeftX + div(width, 4) + div(n * width, 2 * #unplaced + 2)
    local x, y = groundFrom(math.max(wanted, taken + 46), LeftX + 40, RightX - 40, 9)
    SetGearPosition(hog, x or div(width, 2), y or 100)
    taken = x or taken
    HogTurnLeft(hog, false)
  end
end
function before.onGearAdd(gear)
  local type = GetGearType(gear)
  if type == gtHedgehog then hogs[#hogs + 1] = gear end
  if type == gtCase or type == gtTarget then things[#things + 1] = gear end
end
function before.onGearDelete(gear)
  if GetGearType(gear) == gtHedgehog then log("death", GetHogName(gear)) end
  for at, thing in ipairs(things) do
    if thing == gear then return table.remove(things, at) end
  end
end
function before.onNewTurn()
  turns, logged, count = turns + 1, {}, 0
  local healths = {}
  for n, hog in ipairs(hogs) do healths[n] = GetHealth(hog) or "-" end
  log("turn", CurrentHedgehog and GetHogName(CurrentHedgehog))
  log("health", table.concat(healths, ","))
end
function before.onHogAttack(ammo) logOnce("attack", "weapon" .. string.char(97 + div(ammo, 26), 97 + ammo % 26)) end
function before.onGearResurrect(hog)
  log("resurrection", GetHogName(hog))
  FindPlace(hog, false, LeftX, RightX)
end
function before.onSuddenDeath() log("suddendeath") end
function before.onGameResult(clan) log("winner", clan) end

-- Goes round the handlers that the script has now, as it may replace them or load a map that does.
local function wrapHandlers()
  for _, listeners in ipairs({ before, after }) do
    for name in pairs(listeners) do
      local own = _G[name]
      if not wrappers[name] or own ~= wrappers[name] then
        wrappers[name] = function(...)
          if before[name] then before[name](...) end
          if own then own(...) end
          if after[name] then after[name](...) end
          if GameTime == 0 or name == "onNewTurn" then wrapHandlers() end
        end
        _G[name] = wrappers[name]
      end
    end
  end
end
