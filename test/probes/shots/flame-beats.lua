-- What a flame burns depends on the tick, and how long a sticky one lasts on its tag.
PLACES = { { 500 }, { 3000 } }
keepBooks()
function init() EnableGameFlags(gfSolidLand) end

local function flameAt(x, state, tag, phase)
  await(function() return GameTime % 16 == phase end)
  local flame = AddGear(x, FLOOR - 1, gtFlame, state, 1, 1, 0)
  SetTag(flame, tag)
  return flame
end

function start()
  local barrel = AddGear(2000, FLOOR - 16, gtExplosives, 0, 0, 0, 0)
  SetHealth(barrel, 1000)
  wait(300)
  for _, case in ipairs({ { "plain", 0, 20, 0 }, { "plain", 0, 20, 1 }, { "plain", 0, 20, 2 }, { "sticky", gsttmpFlag, 20, 0 },
    { "sticky", gsttmpFlag, 20, 8 }, { "sticky", gsttmpFlag, 19, 0 }, { "sticky", gsttmpFlag, 21, 0 } }) do
    local kind, state, gap, phase = unpack(case)
    local name, before = kind .. "_" .. gap .. "_px_off_on_tick_" .. phase, taken[barrel]
    local flame = flameAt(2000 - gap, state, 0, phase)
    wait(1)
    probe(name .. "_damage", taken[barrel] - before)
    probe(name .. "_lives", GetX(flame) ~= nil)
    if GetX(flame) then DeleteGear(flame) end
  end
  for kind, state in pairs({ plain = 0, sticky = gsttmpFlag }) do
    flameAt(GetX(B[1]) + 10, state, 0, 0)
    wait(1)
    local dx, dy = GetGearVelocity(B[1])
    probe(kind .. "_hop_across_vel", math.abs(dx))
    probe(kind .. "_hop_vel", dy)
    wait(1500)
  end
  for _, tag in ipairs({ 0, 3 }) do
    local flame = flameAt(1000, gsttmpFlag, tag, 0)
    await(function() return GameTime - came[gtFlame] > 3000 + 1500 * tag end)
    probe("tag_" .. tag .. "_lives_so_long", GetX(flame) ~= nil)
    wait(200)
    probe("tag_" .. tag .. "_lives_longer", GetX(flame) ~= nil)
  end
  -- It is exactly level with its own blast.
  local flame = flameAt(1200, 0, 0, 3)
  wait(1)
  probeKick("own_blast", flame)
  PlaceSprite(1500, FLOOR - 100, sprAmGirder, 4, nil, nil, nil, nil, lfIce)
  flame = AddGear(1500, FLOOR - 80, gtFlame, gsttmpFlag, 1, -300000, 0)
  local roof = FLOOR - 80
  while not TestRectForObstacle(1500, roof, 1500, roof, true) do roof = roof - 1 end
  SetTag(flame, 20)
  await(function() return GetTimer(flame) > 0 end)
  probe("depth_in_a_roof", roof - GetY(flame))
  wait(5000)
  probe("lives_on_ice", GetX(flame) ~= nil)
end
