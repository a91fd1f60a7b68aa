-- Who misses the whip that the first hog used, under gfPerHogAmmo.
PLACES = { { 1000, 1200 }, { 1800 } }
function init()
  EnableGameFlags(gfPerHogAmmo)
  AddTeam("C", -1, "Grave", "Castle", "Default", "hedgewars")
  ally = AddHog("C", 0, 100, "NoHat"); SetGearPosition(ally, 2500, STAND)
end
function onAmmoStoreInit() SetAmmo(amWhip, 3, 0, 0, 0) end
function start()
  while CurrentHedgehog ~= A[1] do nextTurn() end
  SetWeapon(amWhip); wait(100); hold(gmAttack, 1); wait(500)
  for name, hog in pairs({ user = A[1], mate = A[2], ally = ally, rival = B[1] }) do probe(name, GetAmmoCount(hog, amWhip)) end
  AddAmmo(B[1], amWhip, 7); AddAmmo(B[1], amMine, 2)
  nextTurn()
  probe("user_next_turn", GetAmmoCount(A[1], amWhip))
  probe("extra_next_turn", GetAmmoCount(B[1], amWhip))
  probe("gift_next_turn", GetAmmoCount(B[1], amMine))
end
