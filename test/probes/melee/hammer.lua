-- The hammer's share of health, and the depth of its shaft.
PLACES = { { 1000 }, { 1022, 1060 } }
keepBooks()
function added(gear, kind)
  if kind == gtHammer or kind == gtHammerHit then probeValues(kind == gtHammer and "hammer" or "hit", gear) end
end
function start()
  SetHealth(B[1], 200)
  use(amHammer)
  await(function() return went[gtHammer] end); wait(2)
  probe("life_dur", went[gtHammer] - came[gtHammer])
  probe("retreat_dur", TurnTimeLeft)
  wait(2000)
  probe("damage", taken[B[1]])
  probe("out_of_reach", taken[B[2]])
  probe("depth_far", GetY(B[1]) - STAND)
  probe("own_depth_px", GetY(A[1]) - STAND)
  probe("ammo", GetAmmoCount(A[1], amHammer))
end
