-- The families that follow what flies, rolls and crawls. stage.lua says how to write one.

-- A gear sets out just above the ground, on a course that meets land. Speeds are per million.
local function thrown(kind, options)
  return function()
    local x, y, dx, dy, wind
    repeat
      x, y = anyFooting()
      y, wind = y - between(15, 40), options.windy and between(-100, 100) or 0
      dx, dy = either() * between(20000, options.speed), -between(0, options.speed)
    until clear(x, y, 20) and meetsLand(x, y, dx / 1e6, dy / 1e6, wind * 2.5e-6, 0.0005, 4000)
    SetWind(wind)
    now.ticks, now.rests = options.fuse, options.rests
    at(0, function()
      now.gear = AddGear(x, y, kind, options.state or 0, dx, dy, options.fuse and options.fuse + 1000 or 0)
      if options.prepare then options.prepare(now.gear, x, y) end
    end)
  end
end

local function toughen(gear) SetHealth(gear, HEALTH) end
local function giveTarget(gear, x, y) SetGearTarget(gear, x + between(-400, 400), y + between(-200, 100)) end
-- The engines draw a flame's tag at random.
local function fixTag(gear) SetTag(gear, between(0, 31)) end

-- The playing hog lets the gear go, after charging for up to so many ticks.
local function released(ammo, kind, options)
  return function()
    local angle = aimAtLand(200, 1500)
    arm(ammo, angle)
    at(between(10, options.charge), function() release(now.actor, gmAttack) end)
    now.awaits, now.ticks, now.rests = kind, options.ticks, options.rests
  end
end

-- Follows the bullet itself, to where scripts see it end.
local function shot(ammo, kind)
  return function()
    fire(ammo, (aimAtLand(200, 1500)))
    now.awaits = kind
  end
end

FAMILIES.bazooka = thrown(gtShell, { speed = 700000, windy = true })
FAMILIES.grenade = thrown(gtGrenade, { speed = 500000, fuse = 3000 })
FAMILIES.cluster = thrown(gtClusterBomb, { speed = 500000, fuse = 3000 })
FAMILIES.melon = thrown(gtWatermelon, { speed = 500000, fuse = 3000 })
FAMILIES.mine = thrown(gtMine, { speed = 250000, rests = true })
FAMILIES.barrel = thrown(gtExplosives, { speed = 250000, rests = true, prepare = toughen })
FAMILIES.dynamite = thrown(gtDynamite, { speed = 250000, fuse = 3000 })
FAMILIES.hellish = thrown(gtHellishBomb, { speed = 500000, fuse = 3000 })
FAMILIES.ball = thrown(gtBall, { speed = 700000, fuse = 3000 })
FAMILIES.drill = thrown(gtDrill, { speed = 700000, windy = true })
FAMILIES.bee = thrown(gtBee, { speed = 700000, prepare = giveTarget })
FAMILIES.mortar = thrown(gtMortar, { speed = 700000 })
FAMILIES.stickymine = thrown(gtSMine, { speed = 500000, rests = true })
FAMILIES.cleaver = thrown(gtKnife, { speed = 700000, rests = true, state = gstMoving })
FAMILIES.fire = thrown(gtFlame, { speed = 500000, windy = true, rests = true, state = gsttmpFlag, prepare = fixTag })
FAMILIES.firedshell = released(amBazooka, gtShell, { charge = 1400 })
FAMILIES.firedgrenade = released(amGrenade, gtGrenade, { charge = 900, ticks = 2900 })
FAMILIES.laidmine = released(amMine, gtMine, { charge = 10, ticks = 3000 })
FAMILIES.pellet = shot(amShotgun, gtShotgunShot)
FAMILIES.bullet = shot(amDEagle, gtDEagleShot)

function FAMILIES.cake()
  local x, y = anyFooting()
  put(now.actor, x, y, either())
  fire(amCake, 1024)
  now.awaits, now.ticks = gtCake, 6000
end
