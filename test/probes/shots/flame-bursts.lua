-- How many flames of each kind go which way, from what burns.
PLACES = { { 500 }, { 3500 } }
keepBooks()
local flames
function added(gear, kind) if kind == gtFlame then flames[#flames + 1] = gear end end

local function burst(name, ignite)
  flames = {}
  ignite()
  await(function() return #flames > 0 end)
  local sticky, rising, stickyAndRising, fast = 0, 0, 0, 0
  for _, flame in ipairs(flames) do
    local dx, dy = GetGearVelocity(flame)
    local sticks = band(GetState(flame), gsttmpFlag) ~= 0
    if sticks then sticky = sticky + 1 end
    if dy < -1000 then rising = rising + 1 end
    if sticks and dy < -1000 then stickyAndRising = stickyAndRising + 1 end
    if dx * dx + dy * dy > 480000 ^ 2 then fast = fast + 1 end
    DeleteGear(flame)
  end
  probe(name .. "_flames", #flames)
  probe(name .. "_sticky", sticky)
  probe(name .. "_rising_px", rising)
  probe(name .. "_sticky_and_rising_px", stickyAndRising)
  if name ~= "molotov" then probe(name .. "_fast", fast) end
  wait(10)
end

function start()
  burst("barrel", function() SetHealth(AddGear(2000, 1000, gtExplosives, 0, 0, 0, 0), 0) end)
  burst("hellish", function() AddGear(2000, 1000, gtHellishBomb, 0, 0, 0, 1) end)
  burst("molotov", function() AddGear(1000, FLOOR - 8, gtMolotov, 0, 0, 100000, 0) end)
  burst("crate", function()
    SpawnAmmoCrate(3000, FLOOR - 17, amBazooka)
    wait(1000)
    AddGear(3000, FLOOR - 17, gtGrenade, 0, 0, 0, 1)
  end)
end
