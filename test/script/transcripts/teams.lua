-- The order in which the teams of a clan play.
PLACES = { { 600, 700 }, { 1000, 1100 } }
function init()
  for n, clan in ipairs({ 1, 1, 2, 3, 3 }) do
    AddTeam("T" .. n, -clan, "Grave", "Castle", "Default")
    for hog = 1, 2 do SetGearPosition(AddHog("T" .. n .. "." .. hog, 0, 100, "NoHat"), 1200 + 300 * n + 100 * hog, STAND) end
  end
end
function start()
  for round = 1, 4 do
    local names = {}
    for turn = 1, 3 do
      names[turn] = GetHogName(CurrentHedgehog)
      nextTurn()
    end
    say("round " .. round, unpack(names))
  end
end
