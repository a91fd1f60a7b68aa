-- A plane's state, a wave under a border, a grave's last hop, mud in the wind, and the values that some gears start with.
PLACES = { { 1000 }, { 3000 } }
keepBooks()
function init() EnableGameFlags(gfBorder) end
local depth
function deleted(gear, kind) if kind == gtSineGunShot then depth = GetY(gear) - WaterLine end end

function start()
  for state = 0, 3 do
    local plane = AddGear(0, 0, gtAirAttack, state, 0, 0, 0)
    SetState(plane, GetState(plane))
    wait(5)
    probe("plane_" .. state, band(GetState(plane), 3))
    DeleteGear(plane)
  end
  AddGear(200, 1900, gtSineGunShot, 0, 0, 500000, 0)
  wait(10)
  probe("wave_depth_under_a_border_px", depth)

  local grave = AddGear(2000, FLOOR - 100, gtGrave, 0, 0, 0, 0)
  local hopped
  for tick = 1, 3000 do
    wait(1)
    if select(2, GetGearVelocity(grave)) < -2000 then hopped = tick end
  end
  probe("grave_hops_for_dur", hopped)

  for _, name in ipairs({ "Cake", "Minigun", "Jetpack" }) do
    local gear = AddGear(2000, FLOOR - 100, _G["gt" .. name], 0, 0, 0, 0)
    local angle, _, _, _, _, karma, dirAngle, _, _, _, _, damage = GetGearValues(gear)
    for field, value in pairs({ angle = angle, karma = karma, dirAngle = dirAngle, damage = damage }) do
      probe(name .. "_" .. field, value)
    end
    DeleteGear(gear)
  end

  SetWind(100)
  take(amLandGun, 300)
  hold(gmAttack, 1)
  wait(15)
  local mud = latest[gtFlake]
  local x, dx = GetX(mud), GetGearVelocity(mud)
  hold(gmAttack, 2)
  wait(498)
  probe("wind_carries_mud", math.abs(GetX(mud) - x - dx / 2000) > 2)

  wait(2000)
  take(amAirAttack)
  probe("strike_under_a_border", GetCurAmmoType() == amAirAttack)
end
