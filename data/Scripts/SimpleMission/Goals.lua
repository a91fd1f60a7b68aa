-- The part of SimpleMission.lua that judges goals.

local Facts = SimpleMissionParts.Facts
local Goals = {}
SimpleMissionParts.Goals = Goals

local FROZEN_FROM = 256
-- Hedgewars documents "lowerThan", but its missions have to write "smallerThan".
local RELATIONSHIPS = { greaterThan = true, lowerThan = true, smallerThan = true }

-- Each type has the `gears` and `numbers` that a goal must give, and a `test`. That returns whether
-- the goal is met and, if it never can be, a text that says why. A `deadline` is a time limit.
local TYPES = {}

local function lostText()
  return loc("Something that the mission needs was destroyed.")
end

-- A goal that asks about the present state of one gear, and fails when that gear is lost.
local function whileIntact(holds, numbers)
  return {
    gears = { "id" },
    numbers = numbers,
    test = function(goal, facts)
      local record = facts.byId[goal.id]
      if Facts.isLost(record) then return false, lostText() end
      -- A hidden hog is in no state at all.
      return GetGearType(record.gear) ~= nil and holds(record.gear, goal)
    end,
  }
end

-- A goal that asks what has happened to one gear.
local function byRecord(test)
  return { gears = { "id" }, test = function(goal, facts) return test(facts.byId[goal.id], goal, facts) end }
end

local function isPoisoned(gear)
  return GetEffect(gear, hePoisoned) > 0
end

local function isFrozen(gear)
  if GetGearType(gear) == gtHedgehog then return GetEffect(gear, heFrozen) >= FROZEN_FROM end
  return Facts.hasState(gear, gstFrozen)
end

local function isWithin(value, least, greatest)
  return value >= (least or value) and value <= (greatest or value)
end

local function compares(distance, goal)
  if not distance then return false end
  if goal.relationship == "greaterThan" then return distance > goal.distance end
  return distance < goal.distance
end

TYPES.poison = whileIntact(isPoisoned)
TYPES.cure = whileIntact(function(gear) return not isPoisoned(gear) end)
TYPES.freeze = whileIntact(isFrozen)
TYPES.melt = whileIntact(function(gear) return not isFrozen(gear) end)

TYPES.inZone = whileIntact(function(gear, goal)
  return isWithin(GetX(gear), goal.xMin, goal.xMax) and isWithin(GetY(gear), goal.yMin, goal.yMax)
end)

TYPES.distGearPos = whileIntact(function(gear, goal)
  return compares(Facts.distance(gear, goal.x, goal.y), goal)
end, { "distance", "x", "y" })

TYPES.distGearGear = {
  gears = { "id1", "id2" },
  numbers = { "distance" },
  test = function(goal, facts)
    local first, second = facts.byId[goal.id1], facts.byId[goal.id2]
    if Facts.isLost(first) or Facts.isLost(second) then return false, lostText() end
    return compares(Facts.distance(first.gear, GetGearPosition(second.gear)), goal)
  end,
}

TYPES.destroy = byRecord(function(record)
  if record.collector then return false, loc("A crate was collected instead of destroyed.") end
  return Facts.isLost(record)
end)

TYPES.collect = byRecord(function(record, goal, facts)
  if not record.collector then return false, Facts.isLost(record) and loc("A crate was destroyed.") end
  local rightful = not goal.collectors and record.collectorClan == facts.playerClan
  for _, id in ipairs(goal.collectors or {}) do
    rightful = rightful or facts.byId[id].gear == record.collector
  end
  return rightful, not rightful and loc("The wrong hedgehog collected a crate.")
end)

TYPES.damage = byRecord(function(record, goal)
  if record.hardestBlow >= (goal.damage or 1) then return true end
  if not record.gone then return false end
  if goal.canDestroy == false or record.collector then return false, lostText() end
  return true
end)

TYPES.drown = byRecord(function(record)
  if record.drowned or Facts.hasState(record.gear, gstDrowning) then return true end
  return false, record.gone and loc("Something that had to drown was destroyed.")
end)

TYPES.waterSkip = byRecord(function(record, goal)
  if record.skips >= (goal.skips or 1) then return true end
  return false, record.gone and loc("There were too few skips over the water.")
end)

TYPES.teamDefeat = {
  test = function(goal, facts)
    return Facts.isDefeated(facts.teams[GetTeamIndex(facts.teamNames[goal.teamName]) + 1])
  end,
}

TYPES.turns = {
  deadline = true,
  numbers = { "turns" },
  test = function(goal, facts) return facts.turns >= goal.turns end,
}

TYPES.rounds = {
  deadline = true,
  numbers = { "rounds" },
  test = function(goal) return TotalRounds >= goal.rounds end,
}

TYPES.suddenDeath = { deadline = true, test = function(_, facts) return facts.suddenDeath end }

local function problemWithGoal(goal, cast)
  if type(goal) ~= "table" then return "it must be a table" end
  local kind = TYPES[goal.type]
  if not kind then return "there is no goal type " .. tostring(goal.type) end
  for _, field in ipairs(kind.gears or {}) do
    if not cast.gearTypes[goal[field]] then return "no hog or gear has the id " .. tostring(goal[field]) end
  end
  for _, field in ipairs(kind.numbers or {}) do
    if type(goal[field]) ~= "number" then return field .. " must be a number" end
  end
  for _, id in ipairs(goal.collectors or {}) do
    if cast.gearTypes[id] ~= gtHedgehog then return "no hog has the id " .. tostring(id) end
  end
  if goal.type == "collect" and cast.gearTypes[goal.id] ~= gtCase then return "only a crate can be collected" end
  if goal.type == "teamDefeat" and not cast.teamNames[goal.teamName] then
    return "no team has the name " .. tostring(goal.teamName)
  end
  local measures = kind == TYPES.distGearPos or kind == TYPES.distGearGear
  if measures and not RELATIONSHIPS[goal.relationship] then
    return 'relationship must be "greaterThan" or "lowerThan"'
  end
end

function Goals.areCustom(params)
  return params.customGoals ~= nil and #params.customGoals > 0
end

function Goals.problemWith(params, cast)
  if not (cast.hasEnemy or Goals.areCustom(params)) then return "a mission without enemies needs customGoals" end
  for _, list in ipairs({ "customGoals", "customNonGoals" }) do
    for index, goal in ipairs(params[list] or {}) do
      local problem = problemWithGoal(goal, cast)
      if problem then return list .. " " .. index .. ": " .. problem end
    end
  end
end

-- Returns true for a win, false and the reason for a loss, and nil while the mission goes on.
function Goals.verdict(params, facts)
  local allMet = Goals.areCustom(params) or not Facts.standingEnemyClan(facts)
  for _, goal in ipairs(params.customGoals or {}) do
    local met, failure = TYPES[goal.type].test(goal, facts)
    if failure then return false, goal.failText or failure end
    allMet = allMet and met
  end
  for _, goal in ipairs(params.customNonGoals or {}) do
    local kind = TYPES[goal.type]
    -- To finish in the last allowed turn is to be in time.
    if kind.test(goal, facts) and not (kind.deadline and allMet) then
      local usual = kind.deadline and loc("Time is up.") or loc("Something happened that you had to prevent.")
      return false, goal.failText or usual
    end
  end
  return allMet or nil
end
