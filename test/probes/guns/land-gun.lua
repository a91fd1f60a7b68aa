-- The land spray's tank and the heap that it builds.
PLACES = { { 1000 }, { 3000 } }
keepBooks()
function added(gear, kind) if kind == gtLandGun and made[kind] == 1 then probeValues("jet", gear); probe("jet_tag", GetTag(gear)) end end
local function heap()
  local count, sum = 0, 0
  for x = 1020, 2000, 2 do
    for y = FLOOR - 2, FLOOR - 200, -2 do
      if not TestRectForObstacle(x, y, x, y, true) then break end
      count, sum = count + 1, sum + x
    end
  end
  return count * 4, sum / count - 1000
end
function start()
  aimAt(512)
  SetWind(100)
  use(amLandGun)
  local clock = TurnTimeLeft
  await(function() return went[gtLandGun] end)
  probe("life_dur", went[gtLandGun] - came[gtLandGun])
  probe("clock_used_dur", clock - TurnTimeLeft)
  wait(3000)
  probe("flakes", made[gtFlake])
  local area, distance = heap()
  probe("area_in_range", area > 700 and area < 1400)
  probe("distance_in_range", distance > 170 and distance < 200)
  probe("ammo", GetAmmoCount(A[1], amLandGun))
  probe("may_attack", band(GetState(A[1]), gstAttacked) == 0)
  hold(gmAttack, 1); wait(1000); hold(gmAttack, 1); wait(10)
  probe("attack_stops_it", went[gtLandGun] ~= nil)
end
