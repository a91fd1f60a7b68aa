-- The pickhammer digs a shaft, breaks a fall, and batters a hog underfoot.
keepBooks()
PLACES = { { 1000, 3000 }, { 1400 } }
function wall(way)
  local x = 1000
  while not TestRectForObstacle(x, FLOOR + 20, x, FLOOR + 20, true) do x = x + way end
  return x - 1000
end
function start()
  use(amPickHammer)
  local clock = TurnTimeLeft
  probeValues("hammer", latest[gtPickHammer])
  wait(2000)
  probePlace("halfway")
  probe("clock_stands", clock == TurnTimeLeft)
  hold(gmRight, 1000)
  await(function() return not exists(gtPickHammer) end)
  probe("dig_dur", GameTime - came[gtPickHammer])
  probe("retreat", TurnTimeLeft)
  probe("ammo", GetAmmoCount(A[1], amPickHammer))
  probe("width_is_28_to_32", math.abs(wall(1) - wall(-1) - 30) <= 2)
  wait(500)
  probePlace("bottom")
  await(function() return turns == 2 end)
  take(amPickHammer)
  toss(B[1], 2000, 1000)
  wait(100)
  hold(gmAttack, 1)
  wait(2000)
  probePlace("after_a_fall", B[1], "far")
  probe("fall_damage", taken[B[1]])
  hold(gmAttack, 3)
  probe("stopped", not exists(gtPickHammer))
  toss(B[1], 2500, STAND)
  await(function() return turns == 3 end)
  toss(A[2], 2500, STAND - 20)
  wait(1000)
  use(amPickHammer)
  await(function() return taken[B[1]] > 0 end)
  probe("first_blow_hp", taken[B[1]])
  wait(4000)
  probe("all_blows", taken[B[1]])
  probe("own_damage", taken[A[2]])
end
