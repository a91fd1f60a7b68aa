-- gfRandomOrder keeps every clan in each round, and gfDisableGirders and gfDisableLandObjects leave the sky empty.
function init()
  EnableGameFlags(gfRandomOrder, gfDisableGirders)
  AddPoint(1800, 900, 10); AddPoint(1800, FLOOR); AddPoint(2100, 900, 10); AddPoint(2100, FLOOR); FlushPoints()
  AddTeam("C", -3, "Grave", "Castle", "Default", "hedgewars")
  SetGearPosition(AddHog("C1", 0, 100, "NoHat"), 2500, STAND)
end
function start()
  probe("girder_in_gap", TestRectForObstacle(1900, 100, 2000, FLOOR - 5, true))
  probe("object_on_ground", TestRectForObstacle(2300, 100, 3600, FLOOR - 5, true))
  local clans = {}
  for turn = 1, 6 do clans[turn] = GetHogClan(CurrentHedgehog); nextTurn() end
  probe("each_plays", 2 ^ clans[1] + 2 ^ clans[2] + 2 ^ clans[3])
  probe("order_repeats", clans[1] == clans[4] and clans[2] == clans[5] and clans[3] == clans[6])
end
