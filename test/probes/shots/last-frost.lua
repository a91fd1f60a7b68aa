-- The freezer's fuel, how frost fades, and the foothold that a frozen air mine makes.
PLACES = { { 1000 }, { 1200 } }
keepBooks()

function start()
  aimAt(1024)
  use(amIceGun)
  local gun = latest[gtIceGun]
  local fuel = GetHealth(gun)
  hold(gmUp, 200)
  hold(gmDown, 200)
  probe("fuel_for_aiming_hp", fuel - GetHealth(gun))
  aimAt(1024)
  await(function() return GetEffect(B[1], heFrozen) == 150 end)
  hold(gmAttack, 5)
  wait(1000)
  probe("frost_a_second_later_px", GetEffect(B[1], heFrozen))
  await(function() return turns == 2 end)
  wait(1000)
  probe("frost_in_the_end", GetEffect(B[1], heFrozen))

  local mine = AddGear(1500, FLOOR - 12, gtAirMine, 0, 0, 0, 0)
  HogTurnLeft(B[1], false)
  aimAt(1024)
  use(amIceGun)
  wait(3000)
  local width = 0
  for x = 1460, 1540 do
    if TestRectForObstacle(x, GetY(mine), x, GetY(mine), false) then width = width + 1 end
  end
  probe("foothold_width", width)
  DeleteGear(mine)
  hold(gmAttack, 5)
  await(function() return turns == 3 end)

  SetEffect(B[1], heFrozen, 199999)
  wait(100)
  use(amSeduction)
  await(function() return GetEffect(B[1], heFrozen) < 256 end)
  probe("frost_after_seduction_px", GetEffect(B[1], heFrozen))
end
