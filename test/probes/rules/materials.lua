-- Ice, rubber and indestructible land.
PLACES = { { 500 }, { 600, 700, 800 } }
keepBooks()
local function strip(y, flag)
  for x = 1000, 3400, 160 do PlaceSprite(x, y, sprAmGirder, 4, nil, false, false, false, flag) end
end
local function speedAfter(gear, dx, ticks)
  SetGearVelocity(gear, dx, 0); SetState(gear, bor(GetState(gear), gstMoving)); wait(ticks)
  return (GetGearVelocity(gear))
end
local function rebound(name, gear)
  await(function() return not GetX(gear) or select(2, GetGearVelocity(gear)) < 0 end)
  probe(name .. "_vel", GetX(gear) and select(2, GetGearVelocity(gear)))
end
function start()
  strip(300, lfIce); strip(900, lfBouncy); strip(1200, lfIndestructible)
  SetGearPosition(B[1], 1100, 280); SetGearPosition(B[2], 1100, 1180); wait(1000)
  probe("hog_on_ice_vel", speedAfter(B[1], 200000, 1000))
  probe("hog_on_land_vel", speedAfter(B[2], 200000, 1000))
  local grenade = AddGear(2500, 285, gtGrenade, 0, 0, 0, 50000); wait(1000)
  probe("grenade_on_ice_kick", speedAfter(grenade, 200000, 200)); DeleteGear(grenade)
  local mine = AddGear(2000, 1185, gtMine, 0, 0, 0, 0); wait(1000)
  probe("mine_on_land_vel", speedAfter(mine, 200000, 40)); DeleteGear(mine)
  for _, name in ipairs({ "gtGrenade", "gtShell", "gtMine", "gtDynamite" }) do
    local gear = AddGear(2000, 700, _G[name], 0, 100000, 0, 50000)
    rebound(name, gear)
    probe(name .. "_dx_vel", GetX(gear) and (GetGearVelocity(gear)))
    if GetX(gear) then DeleteGear(gear) end
  end
  SetGearPosition(B[3], 3000, 600); rebound("hog", B[3])
  probe("hog_fall_damage", taken[B[3]])
  for name, y in pairs({ ice = 300, rubber = 900, indestructible = 1200 }) do
    Explode(3300, y, 30); wait(10)
    probe(name .. "_survives", TestRectForObstacle(3300, y, 3300, y, true))
  end
end
