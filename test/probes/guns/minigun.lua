-- The minigun's spin-up, burst and damage at close range.
PLACES = { { 1000 }, { 1060 } }
keepBooks()
local first
function added(gear, kind)
  if kind == gtMinigun then probeValues("gun", gear) end
  if kind == gtMinigunBullet and not first then first = GameTime; probeValues("bullet", gear) end
end
function start()
  SetHealth(B[1], 500)
  aimAt(1024)
  use(amMinigun)
  local clock = TurnTimeLeft
  wait(2000)
  probe("clock_used_dur", clock - TurnTimeLeft)
  await(function() return went[gtMinigun] end); wait(2)
  probe("spin_up_dur", first - came[gtMinigun])
  probe("life_dur", went[gtMinigun] - came[gtMinigun])
  probe("bullets", made[gtMinigunBullet])
  probe("damage_per_hit", taken[B[1]] / hits[B[1]])
  probe("hits_in_range", hits[B[1]] > 20 and hits[B[1]] < 55)
  probe("push_in_range", GetX(B[1]) > 1250 and GetX(B[1]) < 1420)
  probe("retreat_dur", TurnTimeLeft)
  probe("ammo", GetAmmoCount(A[1], amMinigun))
end
