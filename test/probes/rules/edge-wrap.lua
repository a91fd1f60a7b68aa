-- A grenade that flies into the right edge under weWrap.
function init() WorldEdge = weWrap end
function start()
  local gear = AddGear(RightX - 100, 300, gtGrenade, 0, 500000, 0, 5000)
  wait(600)
  local x, dx = GetX(gear), GetGearVelocity(gear)
  probe("from_edge_far", math.min(x - LeftX, RightX - x))
  probe("in_left_half", x < 2048)
  probe("dx_vel", dx)
end
