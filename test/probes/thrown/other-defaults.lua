-- The values of the gears that belong to no weapon, the sounds and tints of all, and the gears that only count.
keepBooks()
local function add(name, timer) return AddGear(2500, 500, _G["gt" .. name], 0, 1000, 0, timer or 0) end
function start()
  for _, name in ipairs({
    "Mine", "Dynamite", "Shell", "Case", "Explosives", "Grave", "Target", "GenericFaller", "AddAmmo", "ATStartGame",
  }) do
    local gear = add(name)
    probeValues(name, gear)
    probe(name .. "_pos", GetGearPos(gear))
    DeleteGear(gear)
    wait(5)
  end
  for _, name in ipairs({
    "Mine", "AirMine", "Case", "Grave", "Grenade", "Shell", "Watermelon", "HellishBomb", "Snowball", "Knife",
    "PoisonCloud", "RCPlane", "Creeper",
  }) do
    local gear = add(name)
    local values = { GetGearValues(gear) }
    for at, field in pairs({ "angle", "power", "wd_timer", [8] = "bounce", [9] = "sound", [10] = "sounds", [11] = "tint" }) do
      probe(name .. "_" .. field, values[at])
    end
    DeleteGear(gear)
    wait(5)
  end
  local line = WaterLine
  for _, name in ipairs({ "AddAmmo", "ATStartGame", "WaterUp" }) do
    local gear, began = add(name, name ~= "WaterUp" and 500), GameTime
    await(function() return not GetX(gear) end)
    probe(name .. "_lasts_dur", GameTime - began)
  end
  probe("water_rise", line - WaterLine)
end
