-- A king without subjects wastes away, and subjects fall with their king.
PLACES = { { 1000, 1100 }, { 1800, 1900 } }
function init()
  EnableGameFlags(gfKing)
  AddTeam("C", -3, "Grave", "Castle", "Default", "hedgewars")
  C = AddHog("C", 0, 100, "NoHat"); SetGearPosition(C, 2500, STAND)
end
function start()
  SetHealth(A[2], 0)
  for turn = 1, 4 do
    nextTurn()
    probe("bereft_" .. turn, GetHealth(A[1]))
  end
  probe("with_subject", GetHealth(B[1]))
  probe("always_alone", GetHealth(C))
  SetHealth(A[1], 3); nextTurn()
  probe("last_points", GetHealth(A[1]))
  SetHealth(B[1], 0); nextTurn()
  probe("subject_after_king", GetHealth(B[2]))
end
