-- Older scripts ask for a turn without a time limit with a negative time.
function init() TurnTime, Ready = -1, 3000 end
function start()
  probe("ready", ReadyTimeLeft)
  probe("turn_time", TurnTime)
  wait(20000)
  probe("clock", TurnTimeLeft)
  probe("still_playing", CurrentHedgehog == A[1] and band(GetState(A[1]), gstHHDriven) ~= 0)
  TurnTimeLeft = 1000
  wait(10)
  TurnTimeLeft = -1
  wait(5000)
  probe("assigned", TurnTimeLeft)
  probe("turns", turns)
end
