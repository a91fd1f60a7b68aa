-- The part of SimpleMission.lua that remembers what has happened, for the goals to look at.

local Facts = {}
SimpleMissionParts.Facts = Facts

function Facts.new()
  local facts = {
    turns = 0,
    suddenDeath = false,
    hogs = {},
    teams = {},
    -- The hogs that the mission's table describes, each with its description.
    placedHogs = {},
    -- From a name in that table to the name in the match.
    teamNames = {},
    -- A record for each gear that has an id.
    byId = {},
    byGear = {},
  }
  function facts.watch(id, gear)
    local record = { gear = gear, hardestBlow = 0, skips = 0 }
    facts.byId[id], facts.byGear[gear] = record, record
  end
  return facts
end

function Facts.distance(gear, x, y)
  local fromX, fromY = GetGearPosition(gear)
  if not (fromX and x) then return nil end
  return math.sqrt((x - fromX) * (x - fromX) + (y - fromY) * (y - fromY))
end

function Facts.hasState(gear, state)
  return band(GetState(gear) or 0, state) ~= 0
end

function Facts.added(facts, gear)
  if GetGearType(gear) == gtHedgehog then table.insert(facts.hogs, gear) end
end

function Facts.deleted(facts, gear)
  local record = facts.byGear[gear]
  if not record then return end
  record.gone = true
  record.drowned = Facts.hasState(gear, gstDrowning)
end

function Facts.collected(facts, gear, hog)
  local record = facts.byGear[gear]
  if record then record.collector, record.collectorClan = hog, GetHogClan(hog) end
end

function Facts.damaged(facts, gear, damage)
  local record = facts.byGear[gear]
  if record then record.hardestBlow = math.max(record.hardestBlow, damage) end
end

function Facts.skipped(facts, gear)
  local record = facts.byGear[gear]
  if record then record.skips = record.skips + 1 end
end

-- Teams that the match's settings add take the side of their clan.
function Facts.listTeams(facts)
  for index = 0, TeamsCount - 1 do
    local name = GetTeamName(index)
    local team = { name = name, clan = GetTeamClan(name), hogs = {} }
    for _, hog in ipairs(facts.hogs) do
      if GetHogTeamName(hog) == name then table.insert(team.hogs, hog) end
    end
    table.insert(facts.teams, team)
  end
end

-- True from the fatal blow on, although the hog only goes at the end of the turn.
local function isDoomed(hog)
  if IsHogAlive(hog) or IsHogHidden(hog) then return false end
  if not GetGearType(hog) then return true end
  return GetEffect(hog, heResurrectable) == 0 and not (GetGameFlag(gfAISurvival) and GetHogLevel(hog) > 0)
end

function Facts.isLost(record)
  if record.gone then return true end
  if GetGearType(record.gear) == gtHedgehog then return isDoomed(record.gear) end
  return Facts.hasState(record.gear, gstDrowning)
end

function Facts.isDefeated(team)
  for _, hog in ipairs(team.hogs) do
    if not isDoomed(hog) then return false end
  end
  return true
end

function Facts.playerIsDefeated(facts)
  for _, team in ipairs(facts.teams) do
    if team.clan == facts.playerClan and not Facts.isDefeated(team) then return false end
  end
  return true
end

function Facts.standingEnemyClan(facts)
  for _, team in ipairs(facts.teams) do
    if team.clan ~= facts.playerClan and not Facts.isDefeated(team) then return team.clan end
  end
end
