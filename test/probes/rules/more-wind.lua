-- The speed that full wind gives falling gears under gfMoreWind.
PLACES = { { 600 }, { 800, 900, 1000 } }
function init() EnableGameFlags(gfMoreWind) end
local function gain(name, gear)
  wait(50)
  local before = GetGearVelocity(gear)
  wait(400)
  probe(name .. "_vel", GetGearVelocity(gear) - before)
end
function start()
  SetWind(100)
  for i, name in ipairs({ "gtGrenade", "gtShell", "gtMine", "gtDynamite", "gtExplosives", "gtGrave", "gtFlame", "gtAirBomb" }) do
    local gear = AddGear(1200 + 100 * i, 100, _G[name], 0, 0, 100000, 9000)
    gain(name, gear)
    DeleteGear(gear)
  end
  SetGearPosition(B[1], 800, 100); gain("slow_hog", B[1])
  SetGearPosition(B[2], 900, 100); SetGearVelocity(B[2], 0, 600000); gain("fast_hog", B[2])
  SetGearPosition(B[3], 3000, 600); AddGear(3000, 680, gtGrenade, 0, 0, 0, 1); gain("hurt_hog", B[3])
  wait(3000)
  local gear = AddGear(2000, 100, gtGrenade, 0, 0, 100000, 9000)
  SetTurnTimeLeft(0); gain("after_turn", gear)
end
