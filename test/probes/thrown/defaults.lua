-- The values that each gear of the thrown and placed weapons starts with, and whether a blast pushes it.
function start()
  for _, name in ipairs({
    "Grenade", "Ball", "ClusterBomb", "Cluster", "Watermelon", "MelonPiece", "HellishBomb", "GasBomb",
    "PoisonCloud", "Molotov", "Mortar", "Drill", "Bee", "Snowball", "Flame", "Knife", "SMine", "AirMine",
    "Creeper", "Cake", "RCPlane",
  }) do
    local timer = (name == "Cluster" or name == "MelonPiece" or name == "Grenade" or name == "Ball") and 40 or 0
    if name == "ClusterBomb" or name == "Watermelon" or name == "GasBomb" then timer = 2000 end
    local gear = AddGear(2500, 500, _G["gt" .. name], gstMoving, 1000, 0, timer)
    local values = { GetGearValues(gear) }
    probe(name .. "_radius", values[4])
    probe(name .. "_density_approx", values[5])
    probe(name .. "_boom", values[13])
    probe(name .. "_elasticity_approx", GetGearElasticity(gear))
    probe(name .. "_friction_approx", GetGearFriction(gear))
    probe(name .. "_timer", GetTimer(gear))
    probe(name .. "_health", GetHealth(gear))
    Explode(2480, 500, 30)
    probe(name .. "_pushed_kick", (GetGearVelocity(gear)))
    DeleteGear(gear)
    wait(5)
  end
end
