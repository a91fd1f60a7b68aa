-- The blowtorch cuts through a wall, pushes a hog, and digs down and up again.
keepBooks()
PLACES = { { 1000 }, { 1150 } }
function init() beam(1060, 1400, 1060, 1500) end
function edge(x, y, way)
  while not TestRectForObstacle(x, y, x, y, true) do y = y + way end
  return FLOOR - y
end
function start()
  take(amBlowTorch, 1024)
  hold(gmAttack, 1)
  local clock = TurnTimeLeft
  probeValues("torch", latest[gtBlowTorch])
  wait(3000)
  probePlace("through")
  probe("clock_stands", clock == TurnTimeLeft)
  probe("roof_px", edge(1060, STAND, -1))
  probe("floor_px", edge(1060, STAND, 1))
  await(function() return not exists(gtBlowTorch) end)
  probe("burn_dur", GameTime - came[gtBlowTorch])
  probe("retreat_dur", TurnTimeLeft)
  probe("ammo", GetAmmoCount(A[1], amBlowTorch))
  probePlace("finish")
  wait(1500)
  probePlace("pushed", B[1], "far")
  probe("damage", taken[B[1]])
  nextTurn()
  toss(B[1], 2000, STAND)
  wait(1000)
  take(amBlowTorch, 1024)
  hold(gmAttack, 1)
  wait(10)
  hold(gmDown, 4000)
  probe("lowest_aim", (GetGearValues(B[1])))
  probePlace("down", B[1], "far")
  hold(gmUp, 3000)
  probe("highest_aim", (GetGearValues(B[1])))
  probePlace("up", B[1], "far")
  hold(gmAttack, 3)
  probe("stopped", not exists(gtBlowTorch))
end
