-- Jumps into a wall and a roof, walks up a kerb and a wall, and the pauses after a drop and after a jump.
PLACES = { { 1000 }, { 3300 } }
function init()
  beam(1100, 1300, 1100, FLOOR)
  beam(1400, FLOOR - 50, 1600, FLOOR - 50)
  beam(2000, FLOOR + 9, 2200, FLOOR + 9)
end
local function stand(x, y)
  toss(A[1], x, y or STAND)
  wait(1000)
end
local function isMoving() return band(GetState(A[1]), gstMoving) ~= 0 end
local function probePause(name)
  await(isMoving)
  await(function() return not isMoving() end)
  local x, landed = GetX(A[1]), GameTime
  press(gmRight)
  await(function() return GetX(A[1]) ~= x end)
  lift(gmRight)
  probe(name .. "_dur", GameTime - landed)
end
function start()
  stand(1050)
  press(gmLJump)
  wait(3)
  probe("leap_height", FLOOR - GetY(A[1]))
  wait(250)
  probeKick("at_the_wall", A[1])
  wait(1000)
  probe("below_the_wall_x", GetX(A[1]))
  hold(gmRight, 500)
  probe("walked_into_the_wall_x", GetX(A[1]))

  stand(1500)
  press(gmHJump)
  await(isMoving)
  await(function() return select(2, GetGearVelocity(A[1])) >= 0 end)
  local head = GetY(A[1]) - 9
  probe("stopped_by_the_roof", TestRectForObstacle(1500, head, 1500, head, true))
  probeKick("under_the_roof", A[1])

  stand(1950)
  hold(gmRight, 2500)
  probe("on_the_kerb_x", GetX(A[1]))
  probe("on_the_kerb_height", FLOOR - GetY(A[1]))

  stand(1590, FLOOR - 75)
  press(gmRight)
  probePause("pause_after_a_drop")
  press(gmLJump)
  probePause("pause_after_a_jump")
end
