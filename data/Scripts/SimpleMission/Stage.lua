-- The part of SimpleMission.lua that builds the mission: settings, teams, ammo, land and objects.

local Stage = {}
SimpleMissionParts.Stage = Stage

local MAX_TEAMS, MAX_HOGS = 8, 8
-- A clanID chooses one of the nine standard colours.
local LAST_CLAN = 8
local ENDLESS = 9
local DEFAULT_POISON = 5
local FROZEN_SOLID = 199999
local DUD_HEALTH, BARREL_HEALTH = 36, 60
local GRAVES = { "Grave", "Statue", "Bone", "Simple", "Flower", "Earth", "Egg", "skull" }

-- Nothing turns up that the mission didn't ask for.
local DEFAULT_VARS = { MinesNum = 0, AirMinesNum = 0, Explosives = 0, CaseFreq = 0 }

local function addState(gear, state)
  SetState(gear, bor(GetState(gear), state))
end

local function addPlain(spec)
  return AddGear(spec.x or 0, spec.y or 0, spec.type, 0, spec.dx or 0, spec.dy or 0, 0)
end

local function addTimed(spec)
  local gear = addPlain(spec)
  if spec.timer then SetTimer(gear, spec.timer) end
  return gear
end

local CRATES = {
  health = function(x, y, spec) return SpawnHealthCrate(x, y, spec.health or HealthCaseAmount) end,
  supply = function(x, y, spec) return SpawnSupplyCrate(x, y, spec.ammoType) end,
  supply_ammo_explicit = function(x, y, spec) return SpawnAmmoCrate(x, y, spec.ammoType) end,
  supply_utility_explicit = function(x, y, spec) return SpawnUtilityCrate(x, y, spec.ammoType) end,
}

local OBJECTS = { [gtKnife] = addPlain, [gtTarget] = addPlain, [gtSMine] = addTimed }

OBJECTS[gtAirMine] = function(spec)
  local gear = addTimed(spec)
  -- An air mine winds its timer back to this value when it loses its prey.
  if spec.timer then SetGearValues(gear, nil, nil, spec.timer) end
  return gear
end

OBJECTS[gtMine] = function(spec)
  local gear = addTimed(spec)
  if spec.isFrozen then addState(gear, gstFrozen) end
  if spec.isDud or spec.isFrozen then
    -- No health is what makes a dud, so its wear is counted as damage.
    SetHealth(gear, 0)
    local damage = DUD_HEALTH - (spec.health or DUD_HEALTH)
    SetGearValues(gear, nil, nil, nil, nil, nil, nil, nil, nil, nil, nil, nil, damage)
  end
  return gear
end

OBJECTS[gtExplosives] = function(spec)
  local gear, health = addPlain(spec), spec.health or BARREL_HEALTH
  SetHealth(gear, health)
  if spec.isFrozen or (spec.isFrozen == nil and health > BARREL_HEALTH) then addState(gear, gstFrozen) end
  if spec.isRolling then addState(gear, gsttmpFlag) end
  return gear
end

OBJECTS[gtCase] = function(spec)
  local gear = CRATES[spec.crateType](spec.x or 0, spec.y or 0, spec)
  if not gear then error("SimpleMission: the land has no room for a crate", 0) end
  if spec.dx or spec.dy then SetGearVelocity(gear, spec.dx or 0, spec.dy or 0) end
  if spec.isFrozen then addState(gear, gstFrozen) end
  return gear
end

---------------------------------------------------------------------------------------------------
-- Checking the table

local function isList(value, most)
  return type(value) == "table" and #value >= 1 and #value <= most
end

local function enrol(cast, spec, gearType)
  if spec.id == nil then return end
  if cast.gearTypes[spec.id] then return "the id " .. tostring(spec.id) .. " is used twice" end
  cast.gearTypes[spec.id] = gearType
end

local function clanOf(team, index)
  return team.clanID or index - 1
end

local function problemWithTeam(team, index, cast, hasClanIDs)
  if type(team) ~= "table" or not isList(team.hogs, MAX_HOGS) then return "it needs 1 to 8 hogs" end
  if (team.clanID ~= nil) ~= hasClanIDs then return "either every team has a clanID or none has" end
  local clan = clanOf(team, index)
  if type(clan) ~= "number" or clan % 1 ~= 0 or clan < 0 or clan > LAST_CLAN then
    return "a clanID is from 0 to 8"
  end
  if clan == 0 then cast.hasPlayer = true else cast.hasEnemy = true end
  if team.name then cast.teamNames[team.name] = true end
  for _, hog in ipairs(team.hogs) do
    if type(hog) ~= "table" then return "each hog is a table" end
    local problem = enrol(cast, hog, gtHedgehog)
    if problem then return problem end
  end
end

local function problemWithObject(spec, cast)
  if type(spec) ~= "table" or not OBJECTS[spec.type] then
    return "its type must be gtMine, gtSMine, gtAirMine, gtExplosives, gtCase, gtKnife or gtTarget"
  end
  if spec.type == gtCase then
    if not CRATES[spec.crateType] then return "there is no crateType " .. tostring(spec.crateType) end
    if spec.crateType ~= "health" and not spec.ammoType then return "a supply crate needs an ammoType" end
  end
  return enrol(cast, spec, spec.type)
end

-- Returns what is wrong, or else nil and what goals can refer to.
function Stage.inspect(params)
  local cast = { gearTypes = {}, teamNames = {} }
  if not isList(params.teams, MAX_TEAMS) then return "teams must list 1 to 8 teams" end
  local hasClanIDs = type(params.teams[1]) == "table" and params.teams[1].clanID ~= nil
  for index, team in ipairs(params.teams) do
    local problem = problemWithTeam(team, index, cast, hasClanIDs)
    if problem then return "team " .. index .. ": " .. problem end
  end
  if not cast.hasPlayer then return "the player's team must have the clanID 0" end
  for index, spec in ipairs(params.gears or {}) do
    local problem = problemWithObject(spec, cast)
    if problem then return "gear " .. index .. ": " .. problem end
  end
  return nil, cast
end

---------------------------------------------------------------------------------------------------
-- Building

local function addHog(team, spec, number)
  local health = spec.health or 100
  local hog
  if team.isMissionTeam then
    hog = AddMissionHog(health)
    if spec.name then SetHogName(hog, spec.name) end
    if spec.hat then SetHogHat(hog, spec.hat) end
  else
    hog = AddHog(spec.name or string.format(loc("Hog %d"), number), spec.botLevel or 0, health, spec.hat or "NoHat")
  end
  if spec.x and spec.y then SetGearPosition(hog, spec.x, spec.y) end
  if spec.poisoned then SetEffect(hog, hePoisoned, spec.poisoned == true and DEFAULT_POISON or spec.poisoned) end
  if spec.frozen then SetEffect(hog, heFrozen, FROZEN_SOLID) end
  return hog
end

-- Returns the name that the team got, which differs from the wanted one if that was taken.
local function addTeam(team, index)
  local color = -1 - clanOf(team, index)
  if team.isMissionTeam then return AddMissionTeam(color) end
  local name = team.name or string.format(loc("Team %d"), index)
  local grave, fort = team.grave or GRAVES[index], team.fort or "Castle"
  return AddTeam(name, color, grave, fort, team.voice or "Default", team.flag or "hedgewars")
end

function Stage.init(params, facts)
  for name, value in pairs(DEFAULT_VARS) do _G[name] = value end
  for name, value in pairs(params.initVars or {}) do _G[name] = value end
  -- With gfOneClanMode the engine leaves it to the goals to end the match.
  local flags = bor(GameFlags, gfOneClanMode + (params.wind and gfDisableWind or 0))
  ClearGameFlags()
  EnableGameFlags(flags)

  for index, team in ipairs(params.teams) do
    local name = addTeam(team, index)
    if team.name then facts.teamNames[team.name] = facts.teamNames[team.name] or name end
    if clanOf(team, index) == 0 then facts.playerClan = GetTeamClan(name) end
    for number, spec in ipairs(team.hogs) do
      local hog = addHog(team, spec, number)
      table.insert(facts.placedHogs, { gear = hog, spec = spec })
      if spec.id ~= nil then facts.watch(spec.id, hog) end
    end
  end
end

function Stage.stockAmmo(params)
  SetAmmo(amSkip, ENDLESS, 0, 0, 0)
  for ammoType = 1, AmmoTypeMax do
    if ammoType ~= amSkip then SetAmmo(ammoType, 0, 0, 0, 1) end
  end
  for key, ammo in pairs(params.ammoConfig or {}) do
    SetAmmo(ammo.ammoType or key, ammo.count or 0, ammo.probability or 0, ammo.delay or 0, ammo.numberInCrate or 1)
  end
end

function Stage.start(params, facts)
  if params.wind then SetWind(params.wind) end
  for _, girder in ipairs(params.girders or {}) do PlaceGirder(girder.x, girder.y, girder.frameIdx or 0) end
  for _, rubber in ipairs(params.rubbers or {}) do PlaceRubber(rubber.x, rubber.y, rubber.frameIdx or 0) end
  for _, hog in ipairs(facts.placedHogs) do
    -- Only now, because a hog that is placed at random is also turned.
    HogTurnLeft(hog.gear, hog.spec.faceLeft == true)
    for ammoType, count in pairs(hog.spec.ammo or {}) do AddAmmo(hog.gear, ammoType, count) end
  end
  for _, spec in ipairs(params.gears or {}) do
    local gear = OBJECTS[spec.type](spec)
    if spec.id ~= nil then facts.watch(spec.id, gear) end
  end
end
