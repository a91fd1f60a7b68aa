-- gfDivideTeams, gfSwitchHog, gfDisableWind and gfOneClanMode.
PLACES = { { 1000, 1000, 1000, 1000 }, { 1000, 1000, 1000, 1000 } }
keepBooks()
function init()
  EnableGameFlags(gfDivideTeams, gfSwitchHog, gfOneClanMode)
  for i = 1, 4 do SetGearPosition(A[i], 0, 0); SetGearPosition(B[i], 0, 0) end
end
function start()
  local divided = true
  for i = 1, 4 do divided = divided and GetX(A[i]) < 2048 and GetX(B[i]) > 2048 end
  probe("divided", divided)
  probe("switcher", made[gtSwitcher])
  ParseCommand("switch"); wait(100)
  probe("switched", CurrentHedgehog == A[2])
  probe("wind", GetWind())
  for i = 1, 4 do DeleteGear(B[i]) end
  nextTurn()
  probe("plays_on_alone", GetHogClan(CurrentHedgehog))
end
