-- A grenade and a hog that fly into the right edge under weSea.
PLACES = { { 1000 }, { 1400, 1500 } }
keepBooks()
function init() WorldEdge = weSea end
local function follow(name, gear)
  await(function() return not GetX(gear) or band(GetState(gear), gstDrowning) ~= 0 end)
  local since, x, y = GameTime, GetX(gear), GetY(gear)
  probe(name .. "_drowns_at_px", x - RightX)
  probe(name .. "_drowns_y_px", y)
  wait(1000)
  probe(name .. "_drift_px", GetX(gear) and GetX(gear) - x)
  probe(name .. "_sunk_px", GetX(gear) and GetY(gear) - y)
  await(function() return not GetX(gear) end)
  probe(name .. "_gone_dur", GameTime - since)
end
function start()
  probe("right", RightX)
  follow("grenade", AddGear(RightX - 100, 1300, gtGrenade, 0, 500000, 0, 50000))
  SetGearPosition(B[1], RightX - 50, 1700); SetGearVelocity(B[1], 300000, 0)
  follow("hog", B[1])
end
