-- Seduction's reach and pull.
PLACES = { { 1000 }, { 1100, 770, 1270, 1150 } }
keepBooks()
function added(gear, kind) if kind == gtSeduction then probeValues("charm", gear) end end
function start()
  SetEffect(B[4], heFrozen, 199999)
  use(amSeduction)
  await(function() return GetY(B[1]) < STAND end)
  probe("delay_dur", GameTime - came[gtSeduction])
  probeKick("near", B[1])
  probeKick("far", B[2])
  probeKick("beyond", B[3])
  probeKick("frozen", B[4])
  wait(100)
  probe("thawed", GetEffect(B[4], heFrozen) < 256)
  probe("retreat_dur", TurnTimeLeft)
  probe("ammo", GetAmmoCount(A[1], amSeduction))
end
