-- What the families of scenarios are written with. scenarios.js joins this file, those of the families
-- and runner.lua into one script. Places are found from the land itself, with a generator of our own.
--
-- A family is a function that sets up the scenario `now`, 600 ticks before its tick 0:
--   now.actor, now.victim   the playing hog and the other one
--   now.gear                the gear to follow, or
--   now.awaits              the type of gear to follow once one is added
--   now.ticks               the tick on which the scenario ends
--   now.rests               whether it ends once the gear lies still, after now.lastStep
-- It also ends when the gear is removed or nears the water.
local HOG, HEALTH = 9, 2000
local floor, abs = math.floor, math.abs
local FAMILIES, parks, now = {}, {}, nil

local state
local function between(low, high)
  state = state * 16807 % 2147483647
  return low + floor(state / 2147483647 * (high - low + 1))
end
local function either() return between(0, 1) * 2 - 1 end
local function log(...) WriteLnToConsole(table.concat({ ... }, " ")) end

-- Land ------------------------------------------------------------------------------------------

-- A long search for a place pauses after so many looks at the land, or hogstep would stop it for want of fuel.
local LOOKS_AT_A_TIME, looks = 50000, 0
local function solid(x0, y0, x1, y1)
  looks = looks + 1
  if looks % LOOKS_AT_A_TIME == 0 and coroutine.running() then coroutine.yield() end
  return TestRectForObstacle(x0, y0, x1, y1, true)
end
local function clear(x, y, r) return not solid(x - r, y - r, x + r, y + r) end

-- The height at which a hog that is let down from x, y meets land, if that is within `reach`.
local function footing(x, y, reach)
  if not clear(x, y, HOG) then return nil end
  for row = y, math.min(y + reach, WaterLine - 80) do
    if solid(x - HOG + 1, row + HOG, x + HOG - 1, row + HOG) then return row end
  end
end

local function anyFooting()
  while true do
    local x = between(LeftX + 20, RightX - 20)
    local y = footing(x, between(TopY + 20, WaterLine - 100), 120)
    local free = y
    for _, park in ipairs(parks) do free = free and abs(park.x - x) + abs(park.y - y) > 250 end
    if free then return x, y end
  end
end

-- The tick on which a point that flies from x, y (in px per tick) first meets land, if it does.
local function meetsLand(x, y, dx, dy, pullX, pullY, ticks)
  for t = 0, ticks, 4 do
    local atX, atY = floor(x + dx * t + pullX * t * t / 2), floor(y + dy * t + pullY * t * t / 2)
    if atY > WaterLine - 60 then return nil end
    if atX > LeftX and atX < RightX and atY > TopY and not clear(atX, atY, 1) then return t end
  end
end

-- Moves -----------------------------------------------------------------------------------------

local function at(tick, action) now.steps[tick], now.lastStep = action, math.max(now.lastStep, tick) end
local function press(hog, keys) SetGearMessage(hog, bor(GetGearMessage(hog), keys)) end
local function release(hog, keys) SetGearMessage(hog, band(GetGearMessage(hog), bnot(keys))) end
local function put(hog, x, y, side)
  SetGearMessage(hog, 0)
  SetGearPosition(hog, x, y)
  SetGearVelocity(hog, 0, 0)
  HogTurnLeft(hog, side < 0)
end
local function arm(ammo, angle)
  AddAmmo(now.actor, ammo, 9)
  SetWeapon(ammo)
  at(-300, function() SetGearValues(now.actor, angle) end)
  at(0, function() press(now.actor, gmAttack) end)
end
local function fire(ammo, angle)
  arm(ammo, angle)
  at(10, function() release(now.actor, gmAttack) end)
end

-- Stands the playing hog where its aim, between two angles, meets land at 60 to 350 px.
local function aimAtLand(low, high)
  while true do
    local x, y = anyFooting()
    local side, angle = either(), between(low, high)
    local turn = angle * math.pi / 2048
    if (meetsLand(x, y, side * math.sin(turn), -math.cos(turn), 0, 0, 350) or 0) >= 60 then
      put(now.actor, x, y, side)
      return angle, side
    end
  end
end
