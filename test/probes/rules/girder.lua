-- The reach of a girder, and its size.
local function solid(x, y) return TestRectForObstacle(x, y, x, y, true) end
local function build(x, y)
  SetGearTarget(AddGear(0, 0, gtGirder, 0, 0, 0, 0), x, y); wait(100)
  return solid(x, y)
end
function start()
  AddAmmo(A[1], amGirder, 5); SetWeapon(amGirder); wait(100)
  probe("in_land", build(1100, FLOOR - 2))
  probe("out_of_reach", build(1000, FLOOR - 280))
  probe("in_reach", build(1000, FLOOR - 250))
  local width, height = 0, 0
  for step = -100, 100 do
    if solid(1000 + step, FLOOR - 250) then width = width + 1 end
    if solid(1000 + 35, FLOOR - 250 + step) then height = height + 1 end
  end
  probe("width_px", width)
  probe("height_px", height)
  probe("rubber", PlaceRubber(2000, 1000, 0))
  local grenade = AddGear(2000, 800, gtGrenade, 0, 0, 0, 5000)
  await(function() return select(2, GetGearVelocity(grenade)) < 0 end)
  probe("rubber_rebound_vel", select(2, GetGearVelocity(grenade)))
end
