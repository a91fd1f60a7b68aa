-- King of the hill. A clan scores when its turn begins and it alone stands on the golden platform.

local POINTS_TO_WIN = 4
local HEALING = 10
local CRATE_EVERY_ROUNDS = 3
-- The platform in map.png, which is centred in the land and stands on its bottom edge.
local HALF_WIDTH, ABOVE_WATER, HEADROOM = 112, 660, 70
-- Nobody starts closer to the middle than this.
local START_DISTANCE = 300

local hogs = {}
local points = {}
local middle, top
local crate
local nextCrateRound = 0

local function isOnSummit(hog)
  local x, y = GetGearPosition(hog)
  return IsHogAlive(hog) and math.abs(x - middle) <= HALF_WIDTH and y < top and y > top - HEADROOM
end

local function holdsAlone(clan)
  local holds = false
  for _, hog in ipairs(hogs) do
    if isOnSummit(hog) then
      if GetHogClan(hog) ~= clan then return false end
      holds = true
    end
  end
  return holds
end

local function eachTeam(visit)
  for index = 0, TeamsCount - 1 do
    local team = GetTeamName(index)
    visit(team, GetTeamClan(team))
  end
end

local function showPoints()
  eachTeam(function(team, clan)
    SetTeamLabel(team, (points[clan] or 0) .. "/" .. POINTS_TO_WIN)
  end)
end

local function score(clan)
  points[clan] = (points[clan] or 0) + 1
  showPoints()
  local holder = GetHogTeamName(CurrentHedgehog)
  AddCaption(holder .. " holds the summit: " .. points[clan] .. " of " .. POINTS_TO_WIN, GetClanColor(clan))
  if points[clan] < POINTS_TO_WIN then return end
  eachTeam(function(team, other)
    if other ~= clan then DismissTeam(team) end
  end)
  EndTurn(true)
end

function onGearAdd(gear)
  if GetGearType(gear) == gtHedgehog then table.insert(hogs, gear) end
end

function onGearDelete(gear)
  if gear == crate then crate = nil end
  for index, hog in ipairs(hogs) do
    if hog == gear then return table.remove(hogs, index) end
  end
end

function onGameStart()
  middle, top = div(LAND_WIDTH, 2), LAND_HEIGHT - ABOVE_WATER
  for _, hog in ipairs(hogs) do
    local offset = GetX(hog) - middle
    if offset > -START_DISTANCE and offset < 0 then
      FindPlace(hog, false, LeftX, middle - START_DISTANCE, true)
    elseif offset >= 0 and offset < START_DISTANCE then
      FindPlace(hog, false, middle + START_DISTANCE, RightX, true)
    end
  end
  showPoints()
  ShowMission("Summit", "King of the hill",
    "Begin your turn with only your clan on the golden platform to score.|" ..
    POINTS_TO_WIN .. " points win, and so does being the last clan alive.|" ..
    "A hog that ends its turn up there gains " .. HEALING .. " health.", 0, 0)
end

function onNewTurn()
  local clan = GetHogClan(CurrentHedgehog)
  if holdsAlone(clan) then score(clan) end
end

function onEndTurn()
  if CurrentHedgehog and isOnSummit(CurrentHedgehog) then HealHog(CurrentHedgehog, HEALING) end
  if not crate and TotalRounds >= nextCrateRound then
    crate = SpawnHealthCrate(middle, top - 2 * HEADROOM)
    nextCrateRound = TotalRounds + CRATE_EVERY_ROUNDS
  end
end
