-- How much land plain flames burn away, and how fire melts a frozen hog.
PLACES = { { 450 }, { 500 } }
keepBooks()
local function within(name, value, low, high) probe(name .. "_" .. low .. "_to_" .. high, value >= low and value <= high) end
local function hole(x, halfWidth, rows)
  local area, depth = 0, 0
  for y = FLOOR, FLOOR + rows do
    for at = x - halfWidth, x + halfWidth do
      if not TestRectForObstacle(at, y, at, y, true) then area, depth = area + 1, y - FLOOR + 1 end
    end
    wait(1)
  end
  return area, depth
end
function start()
  for i = 0, 39 do
    AddGear(700 + i * 50, FLOOR - 5, gtFlame, 0, 1, 0, 0)
    wait(1)
  end
  wait(3000)
  local craters, shallowest = 0, math.huge
  for i = 0, 39 do
    local _, depth = hole(700 + i * 50, 2, 10)
    if depth > 0 then craters, shallowest = craters + 1, math.min(shallowest, depth) end
  end
  within("craters_of_40", craters, 20, 36)
  probe("crater_depth", shallowest)

  local began = GameTime
  for i = 1, 40 do AddGear(3200 + i, FLOOR - 5, gtFlame, 0, 1, 0, 0) end
  wait(5000)
  within("pit_area", hole(3220, 60, 80), 800, 3200)
  within("burns_for", went[gtFlame] - began, 2000, 4000)

  SetEffect(B[1], heFrozen, 199999)
  AddGear(GetX(B[1]) + 10, FLOOR - 5, gtFlame, gsttmpFlag, 1, 0, 0)
  await(function() return hits[B[1]] > 0 end)
  probe("frozen_damage", taken[B[1]])
  probe("frozen_left", GetEffect(B[1], heFrozen))
end
