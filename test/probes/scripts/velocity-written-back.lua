-- A hurt hog that faces left gets its own velocity written back ten times a second. Its turn still ends.
function start()
  Explode(1005, FLOOR - 5, 10, EXPLDontDraw)
  for _ = 1, 120 do
    SetGearVelocity(A[1], GetGearVelocity(A[1]))
    wait(100)
  end
  probe("turns", turns)
  probe("damage_taken", GetHealth(A[1]) < 100)
end
