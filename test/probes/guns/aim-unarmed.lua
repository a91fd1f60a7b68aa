-- Up and down move the aim whatever is in hand.
function start()
  hold(gmUp, 100)
  probe("empty_handed_ang", (GetGearValues(A[1])))
  take(amDynamite)
  hold(gmDown, 300)
  probe("with_dynamite_ang", (GetGearValues(A[1])))
end
