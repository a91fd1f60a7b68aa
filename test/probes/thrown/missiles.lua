-- The bee's course, the drill's tunnel, the mudball's push and the reach and drift of poison.
PLACES = { { 500 }, { 3000 } }
local last = {}
function onGearDelete(gear) last[gear] = { x = GetX(gear), y = GetY(gear), time = GameTime } end
local function follow(name, x, y, ...)
  local gear, began = AddGear(x, y, ...), GameTime
  await(function() return last[gear] end)
  probe(name .. "_across_far", last[gear].x - x)
  probe(name .. "_down_far", last[gear].y - y)
  probe(name .. "_gap", last[gear].time - began)
end
function start()
  local bee = AddGear(2100, 1400, gtBee, 0, 400000, -400000, 0)
  SetGearTarget(bee, 2700, 1000)
  for second = 1, 5 do
    wait(1000)
    probe("bee_x" .. second .. "_far", GetX(bee) - 2100)
    probe("bee_y" .. second .. "_far", 1400 - GetY(bee))
  end
  await(function() return last[bee] end)
  follow("drill", 1400, 1450, gtDrill, 0, 400000, 100000, 0)
  PlaceGirder(700, 1200, 4)
  follow("drill_through", 700, 1150, gtDrill, 0, 0, 300000, 0)
  PlaceGirder(900, 1200, 4)
  follow("strike_drill", 900, 1150, gtDrill, gsttmpFlag, 0, 300000, 3000)
  for _, speed in ipairs({ 600000, 1000000 }) do
    SetGearPosition(B[1], 3000, STAND)
    wait(500)
    local ball = AddGear(2960, 1485, gtSnowball, 0, speed, 0, 0)
    await(function() return last[ball] end)
    probe("mudball_" .. speed .. "_kick", (GetGearVelocity(B[1])))
    wait(3000)
  end
  SetGearPosition(B[1], 3000, STAND)
  wait(500)
  for _, gap in ipairs({ 45, 33 }) do
    local cloud = AddGear(3000 - gap, 1485, gtPoisonCloud, 0, 0, 0, 0)
    wait(300)
    probe("poison_at_" .. gap, GetEffect(B[1], hePoisoned))
    DeleteGear(cloud)
  end
  SetWind(100)
  local cloud = AddGear(700, 500, gtPoisonCloud, 0, 0, 0, 0)
  local flame = AddGear(700, 500, gtFlame, 0, 1000, 0, 0)
  wait(2000)
  probe("cloud_drift_px", GetX(cloud) - 700)
  probe("flame_drift_px", GetX(flame) - 700)
  probe("flame_fall_px", GetY(flame) - 500)
end
