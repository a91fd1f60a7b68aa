-- The order of turns when a script gives a clan two teams.
PLACES = { { 1000, 1100 }, { 1400 } }
function init()
  AddTeam("C", -1, "Grave", "Castle", "Default", "hedgewars")
  SetGearPosition(AddHog("C1", 0, 100, "NoHat"), 2500, STAND)
end
function start()
  for turn = 1, 8 do
    probe("hog_" .. turn, tonumber(GetHogName(CurrentHedgehog), 16))
    probe("round_" .. turn, TotalRounds)
    nextTurn()
  end
end
