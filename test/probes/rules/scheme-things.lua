-- The scheme's mines, barrels and crates.
keepBooks()
function init()
  MinesNum, MinesTime, MineDudPercent, Explosives, AirMinesNum = 7, 1000, 100, 3, 0
  CaseFreq, MaxCaseDrops, HealthCaseProb, HealthCaseAmount = 1, 2, 100, 40
end
function start()
  probe("mines", made[gtMine])
  probe("barrels", made[gtExplosives])
  probe("mine_timer", GetTimer(latest[gtMine]))
  probe("mine_health", GetHealth(latest[gtMine]))
  probe("crates_at_first", made[gtCase])
  for _ = 1, 4 do nextTurn() end
  probe("crates", made[gtCase])
  probe("crate_health", GetHealth(latest[gtCase]))
end
