-- How often a gear goes round between a portal in the floor and one in the roof.
keepBooks()
PLACES = { { 1000 }, { 3000 } }
function init()
  EnableGameFlags(gfDisableGirders, gfSolidLand)
  beam(900, 1300, 1400, 1300)
end
local function shoot(x, angle)
  toss(A[1], x, STAND)
  wait(300)
  take(amPortalGun, angle)
  hold(gmAttack, 1)
  toss(A[1], 800, STAND)
  wait(600)
end
-- Counts the leaps of a gear within so many ticks.
local function passages(gear, ticks)
  local count, due, lastX, lastY = 0, GameTime + ticks, GetGearPosition(gear)
  await(function()
    local x, y = GetGearPosition(gear)
    if math.abs(x - lastX) + math.abs(y - lastY) > 40 then count = count + 1 end
    lastX, lastY = x, y
    return GameTime >= due
  end)
  return count
end
function start()
  shoot(1100, 0)
  shoot(1100, 2048)
  local grenade = AddGear(1100, 1400, gtGrenade, 0, 0, 0, 60000)
  probe("grenade_passages", passages(grenade, 9000))
  DeleteGear(grenade)
  SetHealth(B[1], 1000)
  toss(B[1], 1100, 1400)
  probe("hog_passages", passages(B[1], 9000))
  toss(B[1], 3000, STAND)
  wait(1000)
  toss(B[1], 1100, 1400)
  probe("hog_passages_after_a_rest", passages(B[1], 2000))
  toss(B[1], 3000, STAND)
  shoot(1000, 334)
  toss(B[1], 1100, 1400)
  probe("hog_passages_after_a_new_shot", passages(B[1], 2000))
end
