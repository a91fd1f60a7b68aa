-- How long a shot lasts, and when the clock runs again after a miss and after a hit.
PLACES = { { 1000 }, { 1200 } }
keepBooks()
local function shoot(name, kind, angle)
  aimAt(angle)
  hold(gmAttack, 1)
  local clock = TurnTimeLeft
  await(function() return TurnTimeLeft ~= clock end)
  probe(name .. "_life_dur", went[kind] - came[kind])
  probe(name .. "_pause_dur", GameTime - came[kind])
end
function init() EnableGameFlags(gfSolidLand) end
function start()
  take(amShotgun)
  shoot("shotgun_miss", gtShotgunShot, 100)
  nextTurn(); nextTurn()
  take(amDEagle)
  shoot("deagle_miss", gtDEagleShot, 100)
  shoot("deagle_hit", gtDEagleShot, 1024)
end
