-- The sine gun's damage and recoil.
PLACES = { { 1000 }, { 1040 } }
keepBooks()
function added(gear, kind) if kind == gtSineGunShot then probeValues("shot", gear) end end
function start()
  aimAt(1024)
  use(amSineGun); wait(1)
  probeKick("recoil", A[1])
  await(function() return went[gtSineGunShot] end); wait(2)
  probe("life_dur", went[gtSineGunShot] - came[gtSineGunShot])
  probe("damage", taken[B[1]])
  probe("victim_dx_kick", (GetGearVelocity(B[1])))
  probe("retreat_dur", TurnTimeLeft)
  probe("ammo", GetAmmoCount(A[1], amSineGun))
end
