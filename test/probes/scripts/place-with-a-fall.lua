-- FindPlace with `fall` leaves the gear at the top of the open space over the spot that it found.
function init() beam(1900, 1000, 2900, 1000) end
function start()
  local mine, heights = AddGear(100, 100, gtMine, 0, 0, 0, 0), {}
  for _ = 1, 40 do heights[GetY(FindPlace(mine, true, 2350, 2450))] = true end
  probe("from_the_sky", heights[0])
  probe("from_the_roof", heights[1016] or heights[1017])
  FindPlace(B[1], true, 3300, 3400)
  probe("hog_y", GetY(B[1]))
  probe("beside_the_range", FindPlace(mine, false, 40, 60) ~= nil)
end
