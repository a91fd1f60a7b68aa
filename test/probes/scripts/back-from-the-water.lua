-- A hog that can be resurrected does not sink first. And beyond a border, all is land.
function init() EnableGameFlags(gfBorder) end
local back
function onGearResurrect() back = GameTime end
function start()
  probe("over_the_roof", TestRectForObstacle(500, -50, 510, -40, true))
  probe("under_the_sea", TestRectForObstacle(500, 2100, 510, 2110, true))
  SetEffect(B[1], heResurrectable, 1)
  toss(B[1], 40, 2000, 2, 100000)
  local tossed = GameTime
  await(function() return back end)
  probe("back_after_dur", back - tossed)
end
