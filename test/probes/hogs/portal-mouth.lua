-- Which hogs at rest go into a portal, and where they come out.
PLACES = { { 1000 }, { 3000 } }
function init()
  EnableGameFlags(gfDisableGirders)
  beam(1300, 1200, 1300, 1500)
end
local function shoot(x, angle)
  toss(A[1], x, STAND)
  wait(300)
  take(amPortalGun, angle)
  hold(gmAttack, 1)
end
-- Logs the hog's first leap, if it makes one.
local function watch(name, hog, ticks)
  local due, fromX, fromY, leapt = GameTime + ticks, GetGearPosition(hog)
  await(function()
    local x, y = GetGearPosition(hog)
    leapt, fromX, fromY = math.abs(x - fromX) + math.abs(y - fromY) > 40, x, y
    return leapt or GameTime >= due
  end)
  probe(name .. "_passes", leapt)
  if leapt then probe(name .. "_exit_y", fromY) end
end
local function openBeside(name, hogX, x, angle)
  shoot(1000, 800)
  wait(400)
  toss(B[1], hogX, STAND)
  shoot(x, angle)
  watch(name, B[1], 400)
  toss(B[1], 3000, STAND)
end
function start()
  SetEffect(A[1], heInvulnerable, 1)
  openBeside("on_it", 1576, 1500, 1100)
  openBeside("at_its_rim", 1693, 1600, 1100)
  openBeside("beyond_its_rim", 1796, 1700, 1100)
  toss(A[1], 1740, STAND)
  wait(300)
  press(gmRight)
  watch("walker", A[1], 2000)
  lift(gmRight)
  shoot(1000, 800)
  wait(400)
  shoot(1900, 2048)
  watch("player_on_it", A[1], 100)
end
