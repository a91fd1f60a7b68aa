-- How long the freezer takes over a hog, and how it warms up when the beam strays.
PLACES = { { 1000 }, { 1200 } }
keepBooks()
function added(gear, kind) if kind == gtIceGun then probeValues("gun", gear) end end
function start()
  aimAt(1024)
  use(amIceGun)
  local clock = TurnTimeLeft
  wait(1000)
  probe("clock_used_dur", clock - TurnTimeLeft)
  probe("chill_px", GetEffect(B[1], heFrozen))
  hold(gmUp, 200); wait(500)
  probe("chill_after_miss_px", GetEffect(B[1], heFrozen))
  hold(gmDown, 200)
  await(function() return GetEffect(B[1], heFrozen) > 255 or went[gtIceGun] end)
  probe("frozen_after_gap", GameTime - came[gtIceGun])
  wait(20)
  probe("frozen_approx", GetEffect(B[1], heFrozen))
  await(function() return went[gtIceGun] end); wait(2)
  probe("retreat_dur", TurnTimeLeft)
  probe("ammo", GetAmmoCount(A[1], amIceGun))
end
