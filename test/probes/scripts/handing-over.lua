-- A turn lasts for as long as a hog is in a player's hands, and scripts can give and take that at any time.
PLACES = { { 1000, 900, 800 }, { 1400, 1500 } }
function init()
  for team, name in ipairs({ "C", "D" }) do
    AddTeam(name, -2, "Grave", "Castle", "Default", "hedgewars")
    for i = 1, 2 do SetGearPosition(AddHog(name .. i, 0, 100, "NoHat"), 1500 + 500 * team + 100 * i, STAND) end
  end
end
local function probeNextHogs(name)
  local order = ""
  for _ = 1, 4 do
    nextTurn()
    local hog = GetHogName(CurrentHedgehog)
    order = order .. (hog:byte() - 64) .. hog:sub(2)
  end
  probe(name, order)
end
local function ticksToNextTurn()
  local turn, from = turns, GameTime
  await(function() return turns > turn end)
  return GameTime - from
end
function start()
  SwitchHog(B[2])
  probeNextHogs("after_other_clan")
  SetState(CurrentHedgehog, 0)
  wait(100)
  probe("clock_without_a_hog", TurnTimeLeft)
  SwitchHog(CurrentHedgehog)
  wait(5)
  probe("handed_back", GetState(CurrentHedgehog))
  SetState(CurrentHedgehog, 0)
  probe("taken_away", ticksToNextTurn())
  wait(100)
  EndTurn(true)
  wait(200)
  SetTurnTimeLeft(3000)
  SwitchHog(A[2])
  wait(1)
  hold(gmLeft, 500)
  probe("walked_in_the_break", GetX(A[2]))
  probe("break_waited", ticksToNextTurn())
  wait(100)
  HideHog(CurrentHedgehog)
  wait(5)
  probe("clock_of_a_hidden_hog", TurnTimeLeft)
  probe("hidden", ticksToNextTurn())
  wait(100)
  HideHog(CurrentHedgehog)
  SwitchHog(A[1])
  wait(2000)
  probe("stand_in", GetState(A[1]))
  probe("stand_in_clock", TurnTimeLeft)
end
