-- gfSolidLand guards the land against blasts, pellets and waves, but not against what bores through it.
PLACES = { { 600 }, { 3500 } }
keepBooks()
function init() EnableGameFlags(gfSolidLand, gfInvulnerable) end

local function isDug(x)
  for y = FLOOR, FLOOR + 20 do
    for at = x - 50, x + 50 do
      if not TestRectForObstacle(at, y, at, y, true) then return true end
    end
  end
  return false
end

function start()
  for index, name in ipairs({ "Drill", "DEagle", "Shotgun", "SniperRifle", "Minigun", "SineGun", "Hammer" }) do
    local x, turn = 600 + index * 320, turns
    SetGearPosition(CurrentHedgehog, x, STAND)
    SetGearPosition(CurrentHedgehog == A[1] and B[1] or A[1], name == "Hammer" and x + 20 or 500, STAND)
    HogTurnLeft(CurrentHedgehog, false)
    take(_G["am" .. name], 1600)
    hold(gmAttack, name == "Drill" and 300 or 10)
    wait(1000)
    if name == "SniperRifle" then hold(gmAttack, 10) end
    wait(1000)
    probe(name:lower() .. "_digs", isDug(x))
    if turns == turn then nextTurn() end
  end
end
