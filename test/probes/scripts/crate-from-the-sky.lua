-- The crate between two turns starts above the land, and the next turn waits until it has come down.
local crate, dropped
function onCaseDrop(gear) crate, dropped = gear, GameTime end
function start()
  ParseCommand("casefreq 1")
  ParseCommand("healthprob 100")
  crate = nil
  EndTurn(true)
  await(function() return crate end)
  probe("start_y", GetY(crate))
  wait(400)
  probe("timer_dur", GetTimer(crate))
  probe("hangs", GetY(crate))
  wait(1600)
  probe("fallen_px", GetY(crate))
  await(function() return turns == 2 end)
  probe("turn_waits", GameTime - dropped > 3000)
  probe("resting_timer", GetTimer(crate))
  ParseCommand("casefreq 0")
  probe("spawned_y", GetY(SpawnHealthCrate(0, 0)))
end
