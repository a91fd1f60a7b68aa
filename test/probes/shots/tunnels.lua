-- How many pixels a bullet and a drill cut, straight down and at a slant.
PLACES = { { 500 }, { 3600 } }

local function dug(x)
  local count = 0
  for y = FLOOR, FLOOR + 30 do
    for at = x - 10, x + 40 do
      if not TestRectForObstacle(at, y, at, y, true) then count = count + 1 end
    end
  end
  return count
end

function start()
  for index, shot in ipairs({ { "bullet_down", gtDEagleShot, 0, 500000 }, { "bullet_slanting", gtDEagleShot, 300000, 400000 },
    { "drill_down", gtDrill, 0, 500000 }, { "drill_slanting", gtDrill, 300000, 400000 } }) do
    local name, kind, dx, dy = unpack(shot)
    local gear = AddGear(600 + index * 200, FLOOR - 20, kind, 0, dx, dy, 0)
    wait(300)
    if GetX(gear) then DeleteGear(gear) end
    probe(name, dug(600 + index * 200))
  end
end
