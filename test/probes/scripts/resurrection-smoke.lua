-- onGearResurrect gets a visual gear, which scripts move to where they put the hog.
function onGearResurrect(_, smoke, ...)
  probe("type", GetVisualGearType(smoke))
  probe("further_arguments", select("#", ...))
end
function start()
  SetEffect(B[1], heResurrectable, 1)
  SetHealth(B[1], 0)
  nextTurn()
end
