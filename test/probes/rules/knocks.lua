-- A hog that slides into another takes it along, and a turn waits for a hog that has come to rest.
PLACES = { { 600 }, { 1500, 1560 } }
local ended
function onEndTurn() ended = GameTime end
function start()
  toss(B[1], 1500, STAND + 1, 200000, 0)
  EndTurn(true)
  await(function() return GetGearVelocity(B[2]) > 5 end)
  probeKick("striker", B[1])
  probeKick("struck", B[2])
  await(function() return band(bor(GetState(B[1]), GetState(B[2])), gstMoving) == 0 end)
  local rested = GameTime
  probePlace("striker", B[1])
  probePlace("struck", B[2])
  await(function() return ended end)
  probe("wait_dur", ended - rested)
end
