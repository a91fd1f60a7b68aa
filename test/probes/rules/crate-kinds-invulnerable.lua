-- Under gfInvulnerable, no crate holds health.
local kinds = { 0, 0, 0, 0 }
function init() CaseFreq, HealthCaseProb = 1, 50; EnableGameFlags(gfInvulnerable) end
function onAmmoStoreInit() SetAmmo(amGrenade, 1, 4, 0, 1) end
function onCaseDrop(crate)
  if not crate then return end
  kinds[GetGearPos(crate)] = kinds[GetGearPos(crate)] + 1
  DeleteGear(crate)
end
function start()
  for _ = 1, 8 do nextTurn() end
  probe("health_crates", kinds[2])
  probe("weapon_crates", kinds[1])
end
