-- Delay does not lengthen the break between turns.
function init() Delay = 2000 end
function start()
  probe("initial_health", InitHealth)
  nextTurn()
  local since = GameTime
  nextTurn()
  probe("break_dur", GameTime - since)
end
