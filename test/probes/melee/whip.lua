-- The whip's damage, kick and reach.
PLACES = { { 1000 }, { 1025, 1054, 1075, 975 } }
keepBooks()
function added(gear, kind) if kind == gtWhip then probeValues("whip", gear) end end
function start()
  use(amWhip)
  await(function() return taken[B[1]] > 0 end)
  probe("delay_dur", GameTime - came[gtWhip])
  probeKick("victim", B[1])
  await(function() return went[gtWhip] end); wait(2)
  for i, hog in ipairs(B) do probe("damage_" .. i, taken[hog]) end
  probe("life_dur", went[gtWhip] - came[gtWhip])
  probe("retreat_dur", TurnTimeLeft)
  probe("ammo", GetAmmoCount(A[1], amWhip))
end
