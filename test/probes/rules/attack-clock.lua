-- For each weapon: whether a charge or a shot stops the clock, the hog's state, the retreat and the cost.
PLACES = { { 1000 }, { 3500 } }
keepBooks()
function init() EnableGameFlags(gfSolidLand, gfInvulnerable) end
local used
function onUsedAmmo() used = TurnTimeLeft end
function start()
  for name in ([[Bazooka Mortar Drill Snowball ClusterBomb GasBomb AirMine BaseballBat FirePunch Whip]]):gmatch("%a+") do
    local hog, ammo = CurrentHedgehog, _G["am" .. name]
    take(ammo, 200)
    local clock = TurnTimeLeft
    used = nil
    press(gmAttack); wait(100)
    probe(name .. "_state", band(GetState(hog), gstAttacking + gstAttacked))
    lift(gmAttack)
    await(function() return used end)
    probe(name .. "_clock_used_dur", clock - used)
    probe(name .. "_retreat_dur", TurnTimeLeft)
    probe(name .. "_ammo", GetAmmoCount(hog, ammo))
    for _, gear in pairs(latest) do
      if GetGearType(gear) and GetGearType(gear) ~= gtHedgehog then DeleteGear(gear) end
    end
    nextTurn()
  end
  for _, name in ipairs({ "Bee", "Rubber", "Teleport" }) do
    take(_G["am" .. name])
    probe(name .. "_state", GetState(CurrentHedgehog))
  end
end
