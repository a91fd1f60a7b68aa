-- Older scripts set the clocks by assigning to them, and end a turn by assigning 0.
function start()
  TurnTimeLeft = 7000
  wait(10)
  probe("assigned", TurnTimeLeft)
  TurnTimeLeft = 7000
  SetTurnTimeLeft(5000)
  wait(1)
  probe("function_wins", TurnTimeLeft)
  ReadyTimeLeft, WaterLine, TotalRounds = 500, 1900, 7
  wait(20)
  probe("ready", ReadyTimeLeft)
  probe("water_line", WaterLine)
  probe("rounds", TotalRounds)
  wait(600)
  TurnTimeLeft = 0
  wait(4000)
  probe("turns", turns)
end
