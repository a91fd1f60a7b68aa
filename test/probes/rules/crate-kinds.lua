-- With no ammo to hand out, every crate holds health.
local kinds = { 0, 0, 0, 0 }
function init() CaseFreq, HealthCaseProb = 1, 50 end
function onAmmoStoreInit() SetAmmo(amSkip, 9, 0, 0, 0) end
function onCaseDrop(crate)
  if not crate then return end
  kinds[GetGearPos(crate)] = kinds[GetGearPos(crate)] + 1
  DeleteGear(crate)
end
function start()
  for _ = 1, 8 do nextTurn() end
  probe("health_crates", kinds[2])
end
