-- Keys that a script presses don't end the time to get ready, which stands still whenever the clock would.
-- onHogAttack also hears of an attack that comes to nothing.
function init() Ready = 8000 end
local heard = {}
function onHogAttack(ammo) heard[#heard + 1] = ammo end
function start()
  hold(gmLeft, 100)
  ParseCommand("+right")
  wait(100)
  ParseCommand("-right")
  probe("after_keys", ReadyTimeLeft)
  SetTurnTimePaused(true)
  wait(100)
  SetTurnTimePaused(false)
  probe("after_pause", ReadyTimeLeft)
  hold(gmAttack, 5)
  probe("empty_handed", heard[1])
  take(amBazooka, 200)
  hold(gmAttack, 500)
  wait(100)
  probe("after_charging_dur", ReadyTimeLeft)
  probe("retreat", TurnTimeLeft)
  hold(gmAttack, 5)
  probe("attacks_heard", #heard)
end
