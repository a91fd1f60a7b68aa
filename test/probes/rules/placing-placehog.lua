-- Whether gfPlaceHog gives a placing turn to a hog that has no position.
PLACES = { { 1000, 1100 }, { 1800, 1900 } }
function init()
  EnableGameFlags(gfPlaceHog)
  SetGearPosition(A[1], 0, 0)
end
function start()
  probe("first_clock_dur", TurnTimeLeft)
  probe("first_round", TotalRounds)
end
