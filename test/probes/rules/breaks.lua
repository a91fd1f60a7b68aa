-- The length of the break between turns, with poison and with sudden death. A hog without health stops.
PLACES = { { 1000, 1200 }, { 1400 } }
function init() SuddenDeathTurns = 3 end
local ended
function onEndTurn() ended = GameTime end
local function pass(name)
  nextTurn()
  if name then probe(name .. "_dur", GameTime - ended) end
end
function start()
  SetEffect(B[1], hePoisoned, 5)
  pass("poison")
  SetEffect(B[1], hePoisoned, 0)
  for _ = 1, 6 do pass() end
  pass("sudden_death")
  pass("decrease")
  pass("flood")
  SetHealth(CurrentHedgehog, 0); wait(2)
  probe("clock_without_health", TurnTimeLeft)
end
