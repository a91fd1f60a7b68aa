-- For each gun and melee weapon, how far it aims, and whether it can be used in a jump.
keepBooks()
function init() EnableGameFlags(gfInfAttack, gfInvulnerable, gfSolidLand) end
local used
function added(_, kind) used = used or kind ~= gtFlake end
function start()
  for _, name in ipairs({ "SniperRifle", "Minigun", "Flamethrower", "IceGun", "LandGun", "Whip", "Hammer",
    "Seduction", "SineGun", "Kamikaze" }) do
    local ammo = _G["am" .. name]
    AddAmmo(A[1], ammo, 2); SetWeapon(ammo); wait(100)
    if name ~= "Whip" and name ~= "Hammer" and name ~= "Seduction" then
      hold(gmUp, 1100); probe(name .. "_highest_ang", (GetGearValues(A[1])))
      hold(gmDown, 2100); probe(name .. "_lowest_ang", (GetGearValues(A[1])))
    end
    used = false
    aimAt(1024); hold(gmHJump, 5); wait(200); hold(gmAttack, 5); wait(100)
    probe(name .. "_in_air", used)
    if name ~= "Kamikaze" then wait(name == "SineGun" and 5000 or 2000) end
  end
end
