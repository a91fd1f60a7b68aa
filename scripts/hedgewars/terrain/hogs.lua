-- The families that follow a hog as it moves or is knocked about. stage.lua says how to write one.

local function moved(keys, again)
  return function()
    local x, y = anyFooting()
    put(now.actor, x, y, either())
    now.gear, now.rests = now.actor, true
    at(0, function() press(now.actor, keys) end)
    if again then at(again, function() press(now.actor, keys) end) end
  end
end

-- A shot at a hog in plain sight, up to 6 px off its middle.
local function shotAtHog(ammo)
  return function()
    local x, y, right, down, range
    repeat
      x, y = anyFooting()
      right = either() * between(60, 300)
      down = (footing(x + right, y + between(-150, 50), 100) or -9999) - y
      range = math.sqrt(right * right + down * down)
    until range < 400 and not meetsLand(x, y, right / range, down / range, 0, 0, range)
    put(now.actor, x, y, right)
    put(now.victim, x + right, y + down, -right)
    fire(ammo, floor((math.acos(-down / range) + between(-6, 6) / range) * 2048 / math.pi))
    now.gear, now.rests, now.lastStep = now.victim, true, 1000
  end
end

local function blow(ammo, low, high)
  return function()
    local x, y, side, otherX, otherY
    repeat
      x, y = anyFooting()
      side = either()
      otherX = x + side * between(20, 24)
      otherY = footing(otherX, y - 10, 20)
    until otherY
    put(now.actor, x, y, side)
    put(now.victim, otherX, otherY, -side)
    fire(ammo, between(low, high))
    now.gear, now.rests, now.lastStep = now.victim, true, 1000
  end
end

FAMILIES.longjump = moved(gmLJump)
FAMILIES.highjump = moved(gmHJump)
FAMILIES.backjump = moved(gmHJump, 300)
FAMILIES.shotgun = shotAtHog(amShotgun)
FAMILIES.deagle = shotAtHog(amDEagle)
FAMILIES.bat = blow(amBaseballBat, 300, 1000)
FAMILIES.firepunch = blow(amFirePunch, 1024, 1024)

function FAMILIES.blast()
  local x, y = anyFooting()
  local fromX, fromY = x + either() * between(10, 70), y + between(-15, 25)
  put(now.victim, x, y, 1)
  now.gear, now.rests = now.victim, true
  at(0, function() SetGearCollisionMask(AddGear(fromX, fromY, gtGrenade, 0, 0, 0, 1), 0) end)
end

function FAMILIES.walk()
  local x, y = anyFooting()
  local side = either()
  local key = side < 0 and gmLeft or gmRight
  put(now.actor, x, y, side)
  now.gear, now.rests = now.actor, true
  at(0, function() press(now.actor, key) end)
  at(between(2000, 5000), function() release(now.actor, key) end)
end

-- Shoots the rope, climbs, swings one way, lets go and falls.
function FAMILIES.rope()
  local angle, side = aimAtLand(50, 700)
  local key, hog = side < 0 and gmLeft or gmRight, now.actor
  arm(amRope, angle)
  now.gear, now.rests = hog, true
  at(500, function() SetGearMessage(hog, gmUp) end)
  at(500 + between(100, 300), function() SetGearMessage(hog, key) end)
  local ends = between(1500, 2500)
  at(ends, function() SetGearMessage(hog, gmAttack) end)
  at(ends + 8, function() SetGearMessage(hog, 0) end)
end
