-- The kamikaze's wind-up, reach and damage.
PLACES = { { 1000, 500 }, { 1200, 1530 } }
keepBooks()
local last
function added(gear, kind) if kind == gtKamikaze then probeValues("run", gear) end end
function deleted(gear) if gear == A[1] then last = GetX(gear) end end
function start()
  aimAt(1024)
  use(amKamikaze)
  await(function() return GetX(A[1]) > 1002 end)
  probe("wind_up_dur", GameTime - came[gtKamikaze])
  await(function() return taken[B[1]] > 0 end)
  probeKick("victim", B[1])
  probe("damage", taken[B[1]])
  await(function() return last end); wait(2)
  probe("life_dur", GameTime - came[gtKamikaze])
  probe("reach_px", last - 1000)
  local y = FLOOR
  while not TestRectForObstacle(1100, y, 1100, y, true) do y = y + 1 end
  probe("trench_px", y - FLOOR)
  wait(3000)
  probe("graves", made[gtGrave])
  probe("ammo", GetAmmoCount(A[2], amKamikaze))
end
