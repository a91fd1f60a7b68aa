-- The sniper rifle's sway, its two shots, and damage by distance.
PLACES = { { 1000 }, { 1500, 3000 } }
keepBooks()
function added(gear, kind) if kind == gtSniperRifleShot and made[kind] == 1 then probeValues("shot", gear) end end
local function shoot()
  aimAt(1024)
  hold(gmAttack, 1)
end
function start()
  await(function() return GameTime % 4096 == 0 end) -- the sway follows the clock
  use(amSniperRifle)
  local clock = TurnTimeLeft
  wait(10); probe("raised_ang", GetGearValues(A[1]) - 1024)
  wait(1500); probe("swayed_ang", GetGearValues(A[1]) - 1024)
  wait(1500); probe("swayed_back_ang", GetGearValues(A[1]) - 1024)
  probe("clock_used_dur", clock - TurnTimeLeft)
  shoot()
  await(function() return taken[B[1]] > 0 end)
  probeKick("near", B[1])
  wait(3500)
  probe("near_hp", taken[B[1]])
  probe("far_hp", taken[B[2]])
  probe("ammo_between", GetAmmoCount(A[1], amSniperRifle))
  probe("laser_between", GetLaserSight())
  aimAt(1024)
  hold(gmAttack, 1); wait(10)
  probe("laser_raised", GetLaserSight())
  shoot(); wait(100)
  probe("retreat_gap", TurnTimeLeft)
  probe("ammo", GetAmmoCount(A[1], amSniperRifle))
end
