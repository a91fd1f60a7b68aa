-- The flames of a barrel and of a weapon crate, and a fake crate.
local flames = 0
function onGearAdd(gear) if GetGearType(gear) == gtFlame then flames = flames + 1 end end
function start()
  local flame = AddGear(GetX(B[1]), STAND - 30, gtFlame, 0, 0, 0, 0)
  probe("flame_radius", GetGearRadius(flame))
  probe("flame_health", GetHealth(flame))
  wait(3000)
  flames = 0
  SetHealth(AddGear(2500, FLOOR - 17, gtExplosives, 0, 0, 0, 0), 0)
  wait(500)
  probe("barrel_flames", flames)
  flames = 0
  SpawnAmmoCrate(3300, FLOOR - 17, amBazooka)
  wait(1000)
  AddGear(3300, FLOOR - 17, gtGrenade, 0, 0, 0, 1)
  wait(500)
  probe("crate_flames", flames)
  probe("fake_crate_pos", GetGearPos(SpawnFakeHealthCrate(600, FLOOR - 17, true, true)))
  probe("supply_crate_pos", GetGearPos(SpawnSupplyCrate(700, FLOOR - 17, amLowGravity)))
  probe("no_target", (GetGearTarget(A[1])))
end
