-- What the two kinds of flame do to a hog and to the land, and how long they last.
PLACES = { { 500 }, { 3000 } }
local hit
function onGearDamage(gear, amount) if gear == B[1] then hit = hit or amount end end
local function scorch(name, state)
  SetGearPosition(B[1], state == 0 and 3000 or 3300, STAND)
  wait(500)
  hit = nil
  repeat
    local flame = AddGear(GetX(B[1]) + 10, GetY(B[1]) + 7, gtFlame, state, 1000, 0, 0)
    wait(1)
    for _ = 1, 200 do if not hit then wait(1) end end
    if GetX(flame) then DeleteGear(flame) end
  until hit
  probe(name .. "_damage", hit)
  wait(2000)
end
local function isDug(x)
  for at = x - 10, x + 10 do
    if not TestRectForObstacle(at, FLOOR, at, FLOOR, true) then return true end
  end
  return false
end
local function burn(name, x, state)
  local flames = {}
  for i = 1, 30 do flames[i] = AddGear(x, FLOOR - 3, gtFlame, state, 1000, 0, 0) end
  local function alive()
    local count = 0
    for _, flame in ipairs(flames) do if GetX(flame) then count = count + 1 end end
    return count
  end
  wait(700)
  probe(name .. "_most_live_700", alive() > 25)
  wait(2500)
  probe(name .. "_most_live_3200", alive() > 15)
  probe(name .. "_digs", isDug(x))
  nextTurn()
  probe(name .. "_outlast_turn", alive() > 10)
end
function start()
  scorch("plain", 0)
  scorch("sticky", gsttmpFlag)
  burn("plain", 1500, 0)
  burn("sticky", 2000, gsttmpFlag)
end
