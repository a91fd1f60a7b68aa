-- The gear that each of these weapons makes when it is fired, its speed and fuse, and what it costs.
PLACES = { { 1000 }, { 3500 } }
keepBooks()
function init() EnableGameFlags(gfInfAttack) end
local newest
function added(gear) newest = gear end
function start()
  for name in ("Watermelon HellishBomb Molotov SMine Knife Creeper"):gmatch("%a+") do
    local ammo = _G["am" .. name]
    take(ammo, 512)
    newest = nil
    hold(gmAttack, name == "Creeper" and 1 or 750)
    if not newest then await(function() return newest end) end
    probe(name .. "_type", GetGearType(newest))
    probe(name .. "_timer_dur", GetTimer(newest))
    probeKick(name, newest)
    DeleteGear(newest)
    wait(500)
    probe(name .. "_ammo", GetAmmoCount(A[1], ammo))
  end
end
