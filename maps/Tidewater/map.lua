-- The tide moves after every turn. The ebb leaves crates on the flats, and each flood is higher than the last.

-- The water's height in each turn of a cycle, which begins at high tide.
local TIDE = { 120, 80, 40, 0, 0, 0, 0, 40, 80, 120 }
local RISE_PER_CYCLE = 45
local LOW_TIDE_BEGINS = 4
-- Where the flats are, from the middle of the land.
local FLATS = { -570, 570 }
local FLOTSAM = { amDynamite, amBaseballBat, amMine }

local hogs = {}
local turn = 1

local function phaseOf(someTurn)
  return (someTurn - 1) % #TIDE + 1
end

local function heightIn(someTurn)
  return TIDE[phaseOf(someTurn)] + div(someTurn - 1, #TIDE) * RISE_PER_CYCLE
end

local function washUp()
  local y = LAND_HEIGHT - heightIn(turn) - 110
  local first = GetRandom(2)
  for index, offset in ipairs(FLATS) do
    local x = div(LAND_WIDTH, 2) + offset
    -- Once the flats stay under water, flotsam lands anywhere.
    local at = heightIn(turn) < 50 and { x, y } or { 0, 0 }
    if index % 2 == first then
      SpawnHealthCrate(at[1], at[2], 50)
    else
      SpawnAmmoCrate(at[1], at[2], FLOTSAM[GetRandom(#FLOTSAM) + 1])
    end
  end
end

function onGameInit()
  -- The tide takes the place of sudden death.
  WaterRise, HealthDecrease = 0, 0
end

function onGearAdd(gear)
  if GetGearType(gear) == gtHedgehog then table.insert(hogs, gear) end
end

function onGameStart()
  -- With the water at the second flood's height, hogs are moved to where they are safe for a whole cycle.
  local safeLine = LAND_HEIGHT - heightIn(#TIDE + 1)
  SetWaterLine(safeLine)
  for _, hog in ipairs(hogs) do
    if GetY(hog) + 12 > safeLine then FindPlace(hog, false, LeftX, RightX, true) end
  end
  SetWaterLine(LAND_HEIGHT - heightIn(turn))
  ShowMission("Tidewater", "Mind the tide",
    "The water moves after every turn, in a cycle of " .. #TIDE .. " turns.|" ..
    "The ebb leaves crates on the sand flats.|Each flood is higher than the last.", 0, 0)
end

function onNewTurn()
  local change = heightIn(turn + 1) - heightIn(turn)
  if change == 0 then
    AddCaption("Slack water")
  else
    AddCaption("After this turn the tide " .. (change > 0 and "rises" or "falls") .. " by " .. math.abs(change))
  end
end

function onEndTurn()
  turn = turn + 1
  SetWaterLine(LAND_HEIGHT - heightIn(turn))
  if phaseOf(turn) == LOW_TIDE_BEGINS then washUp() end
end
