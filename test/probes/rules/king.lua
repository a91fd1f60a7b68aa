-- A king's health, and the turn in which it is placed.
PLACES = { { 1000, 1100, 1200, 1300 }, { 1800, 1900 } }
function init() EnableGameFlags(gfKing) end
function start()
  probe("king_of_four", GetHealth(A[1]))
  probe("king_of_two", GetHealth(B[1]))
  probe("first_clock_dur", TurnTimeLeft)
  probe("first_round", TotalRounds)
end
