-- 2,000 unarmed mines fall into one pit and pile up there, and the match goes on.
PLACES = { { 700 }, { 3300 } }
function init()
  EnableGameFlags(gfSolidLand, gfDisableGirders)
  AddPoint(2000, FLOOR - 150, 50, true)
  FlushPoints()
end

function start()
  local mines, inPit = {}, 0
  for i = 0, 1999 do mines[i + 1] = AddGear(1840 + i % 20 * 16, FLOOR - 300 - div(i, 20) * 25, gtMine, 0, 0, 0, 0) end
  wait(9000)
  local deepest = 0
  for _, mine in ipairs(mines) do
    if math.abs(GetX(mine) - 2000) < 250 and GetY(mine) > FLOOR - 300 then inPit = inPit + 1 end
    deepest = math.max(deepest, GetY(mine) - FLOOR)
  end
  probe("in_the_pit", inPit)
  probe("deepest_px", deepest)
end
