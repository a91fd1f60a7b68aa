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
      now.gear = AddGear(x, y, kind, 0, dx, dy, options.fuse and options.fuse + 1000 or 0)
      if kind == gtExplosives then SetHealth(now.gear, HEALTH) end
    end)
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
FAMILIES.barrel = thrown(gtExplosives, { speed = 250000, rests = true })
FAMILIES.pellet = shot(amShotgun, gtShotgunShot)
FAMILIES.bullet = shot(amDEagle, gtDEagleShot)

function FAMILIES.cake()
  local x, y = anyFooting()
  put(now.actor, x, y, either())
  fire(amCake, 1024)
  now.awaits, now.ticks = gtCake, 6000
end
