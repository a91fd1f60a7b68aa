-- Who plays, and on what clock, under gfTagTeam.
keepBooks()
function init()
  EnableGameFlags(gfTagTeam)
  for i, name in ipairs({ "C", "D" }) do
    AddTeam(name, -1, "Grave", "Castle", "Default", "hedgewars")
    SetGearPosition(AddHog(name, 0, 100, "NoHat"), 2000 + 500 * i, STAND)
  end
end
function onNewTurn()
  turns = turns + 1
  probe("turn" .. turns .. "_team", GetHogTeamName(CurrentHedgehog):byte() - 64)
  probe("turn" .. turns .. "_clock_dur", TurnTimeLeft)
  probe("turn" .. turns .. "_round", TotalRounds)
end
local function skip() use(amSkip) end
local function whip() use(amWhip) end
local function runOut() SetTurnTimeLeft(10) end
local function getHurt() AddGear(GetX(CurrentHedgehog), STAND - 80, gtGrenade, 0, 0, 0, 1) end
local function endTurn() EndTurn(true) end
function start()
  for _, finish in ipairs({ skip, skip, whip, skip, skip, runOut, skip, getHurt, endTurn }) do
    local turn = turns
    wait(5000); finish()
    await(function() return turns > turn and TurnTimeLeft > 0 end)
  end
end
