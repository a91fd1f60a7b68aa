-- When an air mine notices a hog, and whom a creeper follows.
PLACES = { { 1000 }, { 3000 } }
function init() EnableGameFlags(gfInvulnerable) end

local function heading(creeper, ticks)
  local x = GetX(creeper)
  wait(ticks)
  local moved = GetX(creeper) - x
  return moved > 3 and 1 or moved < -3 and -1 or 0
end

function start()
  wait(5000)
  for try = 1, 2 do
    wait(137 * try)
    local mine = AddGear(3000, FLOOR - 120, gtAirMine, gsttmpFlag, 0, 0, 0)
    await(function() return select(2, GetGearVelocity(mine)) ~= 0 end)
    probe("air_mine_notices_on_tick_" .. try, GameTime % 512)
    DeleteGear(mine)
  end
  local creeper = AddGear(2600, FLOOR - 9, gtCreeper, gsttmpFlag, 0, 0, 0)
  probe("creeper_heads_for_its_owner", heading(creeper, 1000))
  nextTurn()
  wait(1000)
  toss(creeper, 2500, FLOOR - 9)
  wait(5000)
  probe("creeper_with_nobody_near", heading(creeper, 1500))
  toss(creeper, 2850, FLOOR - 9)
  probe("creeper_with_a_hog_near", heading(creeper, 1500))
end
