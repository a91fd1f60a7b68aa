-- The playing hog stays where a script puts it, even in the air, until it moves. Any other hog falls.
PLACES = { { 700 }, { 3300, 3400 } }

function start()
  SetGearPosition(A[1], 900, FLOOR - 500)
  SetGearPosition(B[1], 3300, FLOOR - 100)
  wait(4000)
  probe("height_px", FLOOR - GetY(A[1]))
  probe("health_hp", GetHealth(A[1]))
  probe("clock_runs", turns == 1 and TurnTimeLeft > 0)
  probe("other_height_px", FLOOR - GetY(B[1]))
  SetGearPosition(A[1], 900, FLOOR - 100)
  hold(gmRight, 100)
  wait(2000)
  probe("height_after_a_step_px", FLOOR - GetY(A[1]))
end
