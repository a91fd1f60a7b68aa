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
FAMILIES.whip = blow(amWhip, 1024, 1024)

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

local function toss(hog, x, y, dx, dy)
  SetGearPosition(hog, x, y)
  SetGearVelocity(hog, dx, dy)
  SetState(hog, bor(GetState(hog), gstMoving))
end
local function tap(tick, keys, ticks)
  at(tick, function() press(now.actor, keys) end)
  at(tick + (ticks or 5), function() release(now.actor, keys) end)
end
local function sideways() return either() < 0 and gmLeft or gmRight end

-- One hog is thrown at the other, which is followed. Either of them may be the one that plays.
function FAMILIES.knock()
  local x, y, right, down
  repeat
    x, y = anyFooting()
    right, down = between(-45, 45), -between(2, 45)
  until abs(right) - down > 30 and clear(x + right, y + down, HOG + 1)
  local thrown, struck, pace = now.actor, now.victim, between(3000, 9000)
  if either() < 0 then thrown, struck = struck, thrown end
  put(struck, x, y, 1)
  now.gear, now.rests, now.lastStep = struck, true, 1500
  at(0, function() toss(thrown, x + right, y + down, -right * pace - 7, -down * pace - 50000) end)
end

-- Opens in a fall, drifts with the wind, and is steered for a while.
function FAMILIES.parachute()
  local x, y
  repeat
    x, y = anyFooting()
    y = y - between(60, 200)
  until y > TopY and clear(x, y, 25)
  local dx = between(-100000, 100000)
  SetWind(between(-100, 100))
  AddAmmo(now.actor, amParachute, 9)
  SetWeapon(amParachute)
  now.gear, now.rests = now.actor, true
  at(0, function() toss(now.actor, x, y, dx, 0) end)
  if either() < 0 then tap(between(50, 250), gmAttack) end
  tap(between(300, 1000), sideways() + ({ 0, gmUp, gmDown })[between(1, 3)], between(1000, 3000))
end

-- Takes off, gets eight pushes, and gets out.
function FAMILIES.saucer()
  local x, y = anyFooting()
  local key, tick = sideways(), 0
  put(now.actor, x, y, either())
  fire(amJetpack, 1024)
  now.gear, now.rests = now.actor, true
  for _ = 1, 8 do
    tick = tick + between(150, 450)
    tap(tick, ({ gmUp, key, key, sideways() })[between(1, 4)])
  end
  -- After a landing, the key would only start another flight.
  at(tick + 501, function() if band(GetState(now.actor), gstMoving) ~= 0 then press(now.actor, gmAttack) end end)
  at(tick + 505, function() release(now.actor, gmAttack) end)
end

function FAMILIES.blowtorch()
  local angle = aimAtLand(804, 1327)
  fire(amBlowTorch, angle)
  now.gear, now.rests, now.lastStep = now.actor, true, 7600
  tap(between(500, 5000), either() < 0 and gmUp or gmDown, between(50, 400))
end

function FAMILIES.pickhammer()
  local x, y = anyFooting()
  put(now.actor, x, y, either())
  fire(amPickHammer, 1024)
  now.gear, now.rests, now.lastStep = now.actor, true, 4100
  tap(between(100, 2000), sideways(), between(100, 1900))
end

-- The run is called off before its end, since its hog is still needed.
function FAMILIES.kamikaze()
  shotAtHog(amKamikaze)()
  at(1020, function()
    for gear in pairs(now.added) do
      if GetGearType(gear) == gtKamikaze then DeleteGear(gear) end
    end
    put(now.actor, parks[1].x, parks[1].y, 1)
    SetState(now.actor, gstHHDriven)
  end)
end

-- Opens two portals, and throws the other hog at the first, along the shot that opened it.
function FAMILIES.portal()
  local first, side, x, y, second, range
  local function line(angle) return side * math.sin(angle * math.pi / 2048), -math.cos(angle * math.pi / 2048) end
  local function rangeAt(angle)
    local dx, dy = line(angle)
    return meetsLand(x, y, dx, dy, 0, 0, 350) or 0
  end
  repeat
    first, side = aimAtLand(100, 1500)
    x, y = GetGearPosition(now.actor)
    second, range = between(100, 1500), rangeAt(first)
    local dx, dy = line(first)
    local room = clear(floor(x + dx * (range - 40)), floor(y + dy * (range - 40)), HOG + 1)
  until room and range > 80 and rangeAt(second) > 80 and abs(first - second) > 300
  local dx, dy = line(first)
  local speed = between(300000, 600000)
  fire(amPortalGun, first)
  at(400, function() SetGearValues(now.actor, second) end)
  tap(500, gmAttack)
  at(1000, function()
    toss(now.victim, floor(x + dx * (range - 40)), floor(y + dy * (range - 40)), floor(dx * speed), floor(dy * speed))
    now.gear, now.rests = now.victim, true
  end)
end
