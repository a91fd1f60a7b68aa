-- What blasts, bullets, poison and fire do to a frozen hog, and blasts to frozen things.
PLACES = { { 1000 }, { 1200, 1600, 2000, 2400, 3800 } }
keepBooks()
local function frozen(gear) return GetX(gear) and band(GetState(gear), gstFrozen) ~= 0 end
function start()
  for i = 1, 4 do SetEffect(B[i], heFrozen, 199999) end
  AddGear(1570, STAND - 20, gtGrenade, 0, 0, 0, 1); wait(3)
  probe("blast_damage", taken[B[2]])
  probeKick("blast", B[2])
  probe("after_blast_approx", GetEffect(B[2], heFrozen))
  AddGear(2011, STAND, gtFlame, gsttmpFlag, 0, 1000, 0); wait(1500)
  probe("after_fire", GetEffect(B[3], heFrozen))
  probe("fire_damage", taken[B[3]])
  Explode(2400, STAND, 20, EXPLPoisoned + EXPLNoDamage + EXPLDontDraw + EXPLDoNotTouchAny); wait(10)
  probe("poisoned", GetEffect(B[4], hePoisoned))
  local barrel = AddGear(2800, FLOOR - 17, gtExplosives, 0, 0, 0, 0)
  local crate = SpawnHealthCrate(3200, FLOOR - 17); wait(1500)
  for name, gear in pairs({ barrel = barrel, crate = crate }) do
    SetState(gear, bor(GetState(gear), gstFrozen))
    Explode(GetX(gear), GetY(gear), 20, EXPLDontDraw); wait(10)
    probe(name .. "_frozen", frozen(gear))
    probe(name .. "_health", GetHealth(gear))
  end
  aimAt(1024); use(amDEagle); wait(6)
  probe("bullet_damage", taken[B[1]])
  probeKick("bullet", B[1])
end
