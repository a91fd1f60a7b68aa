-- Hogs are hit, leave and die in one order: those that played last come first, and the playing hog last of all.
PLACES = { { 1000, 1020, 1040 }, { 1060, 1080, 1100 } }
local hits, deaths, goneAt = "", "", {}
local function digit(hog) return hog == A[1] and 1 or hog == A[2] and 2 or hog == A[3] and 3 or hog == B[1] and 4 or hog == B[2] and 5 or 6 end
function onGearDamage(hog) hits = hits .. digit(hog) end
function onGearDelete(gear)
  if GetGearType(gear) == gtHedgehog then deaths, goneAt[#goneAt + 1] = deaths .. digit(gear), GameTime end
end
function start()
  nextTurn(); nextTurn(); nextTurn()
  Explode(1050, STAND, 60, EXPLDoNotTouchAny + EXPLDontDraw)
  probe("hits", hits)
  for n = 1, 3 do
    SetGearPosition(A[n], 1000 + 300 * n, STAND)
    SetGearPosition(B[n], 2000 + 300 * n, STAND)
  end
  wait(500)
  for _, hog in ipairs({ A[1], A[3], B[1], B[2] }) do Explode(GetX(hog), GetY(hog), 110, EXPLDoNotTouchAny + EXPLDontDraw) end
  local hit = GameTime
  nextTurn()
  probe("deaths", deaths)
  probe("first_gone_dur", goneAt[1] - hit)
  probe("between_deaths_dur", goneAt[2] - goneAt[1])
  probe("to_next_turn_dur", GameTime - goneAt[4])
  HideHog(A[2])
  wait(5)
  DismissTeam("A")
  wait(5)
  probe("hidden_one_leaves", #deaths)
end
