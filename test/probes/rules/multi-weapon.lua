-- Shot after shot under gfMultiWeapon.
keepBooks()
function init() EnableGameFlags(gfMultiWeapon) end
function start()
  aimAt(700); HogTurnLeft(A[1], false)
  use(amBazooka, 900); wait(10)
  local clock = TurnTimeLeft
  probe("keeps_clock", clock > 80000)
  wait(1000)
  probe("clock_in_flight_dur", clock - TurnTimeLeft)
  probe("attacked", band(GetState(A[1]), gstAttacked) ~= 0)
  wait(6000)
  probe("ammo_after_one", GetAmmoCount(A[1], amBazooka))
  for _ = 1, 2 do hold(gmAttack, 900); wait(7000) end
  probe("shells", made[gtShell])
  probe("ammo_after_three", GetAmmoCount(A[1], amBazooka))
  use(amGrenade, 900); wait(7000)
  probe("grenades", made[gtGrenade])
  probe("ammo_after_change", GetAmmoCount(A[1], amBazooka))
  use(amShotgun); wait(4000)
  for _ = 1, 2 do hold(gmAttack, 1); wait(4000) end
  probe("shotgun_shots", made[gtShotgunShot])
  probe("turn", turns)
  nextTurn()
  probe("shotgun_ammo", GetAmmoCount(A[1], amShotgun))
end
