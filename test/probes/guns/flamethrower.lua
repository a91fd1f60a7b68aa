-- The flamethrower's tank, pressure and flames.
PLACES = { { 1000 }, { 3000 } }
keepBooks()
local sticky, speed, count = 0, 0, 0
function added(gear, kind)
  if kind == gtFlamethrower then probeValues("jet", gear); probe("jet_tag", GetTag(gear)) end
  if kind ~= gtFlame then return end
  if band(GetState(gear), gsttmpFlag) ~= 0 then sticky = sticky + 1 end
  local dx, dy = GetGearVelocity(gear)
  speed, count = speed + math.sqrt(dx * dx + dy * dy), count + 1
end
function start()
  aimAt(600)
  SetEffect(A[1], heInvulnerable, 1)
  use(amFlamethrower)
  local clock, jet = TurnTimeLeft, latest[gtFlamethrower]
  wait(2500)
  probe("clock_used_dur", clock - TurnTimeLeft)
  probe("fuel_px", GetHealth(jet))
  probe("flames_hp", made[gtFlame])
  probe("sticky_hp", sticky)
  probe("speed_in_range", math.abs(speed / count - 500000) < 25000)
  hold(gmAttack, 5); wait(5)
  probe("attack_stops_it", went[gtFlamethrower] ~= nil)
  hold(gmRight, 768); probe("right_tag_hp", GetTag(jet))
  speed, count = 0, 0
  await(function() return went[gtFlamethrower] end); wait(2)
  probe("faster_with_pressure", speed / count > 600000)
  probe("retreat_dur", TurnTimeLeft)
  probe("ammo", GetAmmoCount(A[1], amFlamethrower))
end
