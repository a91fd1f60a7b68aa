-- The land is solid from edge to edge, so each hog gets a hollow with a platform in it.
PLACES = { { 0, 0 }, { 0, 0 } }
STAND = 0
function init()
  EnableGameFlags(gfDisableGirders)
  for y = 0, 2400, 400 do
    AddPoint(-300, y, 63)
    AddPoint(4400, y)
  end
  FlushPoints()
end
function start()
  local standing = 0
  for _, hog in ipairs({ A[1], A[2], B[1], B[2] }) do
    local x, y = GetGearPosition(hog)
    local free = not TestRectForObstacle(x - 30, y - 10, x + 30, y + 5, true)
    if IsHogAlive(hog) and free and TestRectForObstacle(x, y + 9, x, y + 12, true) then standing = standing + 1 end
  end
  probe("standing", standing)
end
