-- A whole mission from one table. See docs/libraries.md.

HedgewarsScriptLoad("/Scripts/Locale.lua")

-- A loaded file can't return a value, so the parts hand themselves over in a global.
SimpleMissionParts = {}
HedgewarsScriptLoad("/Scripts/SimpleMission/Stage.lua")
HedgewarsScriptLoad("/Scripts/SimpleMission/Facts.lua")
HedgewarsScriptLoad("/Scripts/SimpleMission/Goals.lua")
local Stage, Facts, Goals = SimpleMissionParts.Stage, SimpleMissionParts.Facts, SimpleMissionParts.Goals
SimpleMissionParts = nil

local CHECK_TIMES = { instant = true, turnStart = true, turnEnd = true }
local DEFAULT_ICON = 1

-- A handler that the mission has already defined runs after the library's.
local function handle(name, handler)
  local own = _G[name]
  _G[name] = not own and handler or function(...)
    handler(...)
    own(...)
  end
end

local function problemWith(params)
  if type(params) ~= "table" then return "it needs a table" end
  if not CHECK_TIMES[params.customGoalCheck or "instant"] then
    return 'customGoalCheck must be "instant", "turnStart" or "turnEnd"'
  end
  local problem, cast = Stage.inspect(params)
  return problem or Goals.problemWith(params, cast)
end

local function showPanel(params)
  local text = params.goalText or (Goals.areCustom(params) and "" or loc("Defeat all enemies."))
  ShowMission(params.missionTitle or loc("Scenario"), loc("Scenario"), text, params.missionIcon or DEFAULT_ICON, 0)
end

-- Leaves only the winning clan in the match, so that the engine's result is the mission's.
local function concede(facts, winningClan)
  for _, team in ipairs(facts.teams) do
    if team.clan ~= winningClan and not Facts.isDefeated(team) then DismissTeam(team.name) end
  end
  DisableGameFlags(gfOneClanMode)
  EndTurn(true)
end

local function announce(won, reason)
  local headline = won and loc("Mission accomplished!") or loc("Mission failed!")
  AddCaption(headline, capcolDefault, capgrpGameState)
  SendGameResultOff()
  SendStat(siGameResult, headline)
  if won then return SaveMissionVar("Won", "true") end
  AddCaption(reason, capcolDefault, capgrpMessage)
  SendStat(siCustomAchievement, reason)
end

function SimpleMission(params)
  local problem = problemWith(params)
  if problem then error("SimpleMission: " .. problem, 2) end

  local checkTime = params.customGoalCheck or "instant"
  local facts = Facts.new()
  local started, decided, failText = false, false, nil

  local function check(goalsAreDue)
    if decided or not started then return end
    local won
    if Facts.playerIsDefeated(facts) then
      won = false
    elseif goalsAreDue then
      won, failText = Goals.verdict(params, facts)
    end
    if won == nil then return end
    decided = true
    concede(facts, won and facts.playerClan or Facts.standingEnemyClan(facts))
  end

  handle("onGameInit", function() Stage.init(params, facts) end)
  handle("onAmmoStoreInit", function() Stage.stockAmmo(params) end)
  handle("onGameStart", function()
    Stage.start(params, facts)
    Facts.listTeams(facts)
    showPanel(params)
  end)

  handle("onGearAdd", function(gear) Facts.added(facts, gear) end)
  handle("onGearDelete", function(gear) Facts.deleted(facts, gear) end)
  handle("onGearDamage", function(gear, damage) Facts.damaged(facts, gear, damage) end)
  handle("onGearWaterSkip", function(gear) Facts.skipped(facts, gear) end)
  HandleEvent("CratePickup", "SimpleMission", "post", function(event) Facts.collected(facts, event.gear, event.hog) end)
  handle("onSuddenDeath", function() facts.suddenDeath = true end)

  if checkTime == "instant" then handle("onGameTick20", function() check(true) end) end
  handle("onNewTurn", function()
    started = true
    -- That a round is over only shows when the next one starts, so "turnEnd" looks here as well.
    check(checkTime ~= "turnEnd" or facts.turns > 0)
  end)
  -- Unlike onEndTurn, this comes after the turn's dying hogs have blown up.
  handle("onCaseDrop", function()
    if started then facts.turns = facts.turns + 1 end
    check(checkTime ~= "turnStart")
  end)
  handle("onGameResult", function(winningClan)
    announce(winningClan == facts.playerClan, failText or loc("Your hedgehogs were defeated."))
  end)
end
