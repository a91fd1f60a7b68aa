-- gfSolidLand guards the land against blasts, but not against tools.
PLACES = { { 1000, 1600, 2200, 2800 }, { 3300, 3400, 3500, 3600 } }
keepBooks()

function init()
  EnableGameFlags(gfSolidLand)
  beam(2100, FLOOR - 60, 2300, FLOOR - 60)
end

local function isLand(x, y) return TestRectForObstacle(x, y, x, y, true) end
local function nextHog()
  nextTurn()
  nextTurn()
end

function start()
  use(amPickHammer)
  wait(1000)
  probe("pickhammer_depth_px", GetY(A[1]) - FLOOR)
  probe("land_in_the_shaft", isLand(1000, FLOOR + 10))
  await(function() return turns == 2 end)
  nextTurn()
  HogTurnLeft(A[2], false)
  take(amBlowTorch, 1300)
  hold(gmAttack, 1)
  wait(3000)
  probe("blowtorch_depth_px", GetY(A[2]) - FLOOR)
  probe("land_in_the_tunnel", isLand(1640, FLOOR + 10))
  hold(gmAttack, 5)
  wait(100)
  nextHog()
  use(amFirePunch)
  wait(500)
  probe("land_above_the_punch", isLand(2200, FLOOR - 60))
  wait(1000)
  nextHog()
  HogTurnLeft(A[4], false)
  take(amKamikaze, 1536)
  hold(gmAttack, 1)
  wait(800)
  probe("land_behind_the_kamikaze", isLand(2850, FLOOR + 41))
end
