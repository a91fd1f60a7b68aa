-- MineDudPercent, AirMinesNum and a MinesTime below 0.
keepBooks()
function init() MineDudPercent, AirMinesNum, MinesTime = 100, 3, -1000 end
function start()
  probe("air_mines", made[gtAirMine])
  local least, most, inTenths = math.huge, 0, true
  for _ = 1, 600 do
    local mine = AddGear(3000, 500, gtMine, 0, 0, 0, 0)
    least, most = math.min(least, GetTimer(mine)), math.max(most, GetTimer(mine))
    inTenths = inTenths and GetTimer(mine) % 100 == 0
    DeleteGear(mine)
  end
  probe("least_fuse", least)
  probe("most_fuse", most)
  probe("in_tenths", inTenths)
  local mine = AddGear(1420, FLOOR - 3, gtMine, gsttmpFlag, 0, 0, 500); wait(2000)
  probe("dud_health", GetHealth(mine))
end
