-- First Steps: walking, aiming, wind, fuses and the rope. Each lesson has a yard of its own along one strip of land.
-- A client shows names in brackets as the key or the button that its player has for them.

local GROUND = 1702
local STANDING = GROUND - 10
local GOLD = 0xFFCF3FFF
-- Nobody is kept at one lesson for good.
local MAX_MISSES = 5

local hog, lesson, ring, target, rope, shot
local number, misses, jumped = 0, 0, false
local trail = {}
-- The time at which the next lesson begins, once this one is done.
local nextAt

local function isStanding()
  return rope == nil and band(GetState(hog), gstMoving) == 0
end

local function pastRing()
  return GetX(hog) > lesson.ringX - 30 and isStanding()
end

local function targetIsGone()
  return target == nil
end

-- `x` is where the hog is put. Without one, it stays where the last lesson left it.
local LESSONS = {
  {
    title = "Walking", x = 420, ringX = 600,
    text = "Hold [Left] or [Right] to walk.|Walk into the golden ring.",
    done = pastRing,
  },
  {
    title = "Jumping",
    text = "Press [Long jump] to leap forwards.|[High jump] goes straight up.",
    done = function() return jumped and isStanding() end,
  },
  {
    title = "Weapons", x = 900, ammo = amBazooka,
    text = "Press [Weapons], and choose the bazooka.",
    done = function() return GetCurAmmoType() == amBazooka end,
  },
  {
    title = "Aiming", x = 900, weapon = amBazooka, targetX = 1170, targetY = 1560,
    text = "Aim at the target with [Up] and [Down].|Hold [Attack] for power, and let go to shoot.",
    done = targetIsGone,
  },
  {
    title = "Wind", x = 1600, weapon = amBazooka, wind = -40, targetX = 1870, targetY = STANDING - 4,
    text = "The wind blows rockets off course: its bar shows how hard.|Shoot over the wall, and allow for the head wind.",
    done = targetIsGone,
  },
  {
    title = "Fuses", x = 2350, weapon = amGrenade,
    text = "A grenade ignores the wind, and goes off when its fuse ends.|Press [Fuse] until the fuse is 5 seconds.",
    done = function() return GetAmmoTimer(hog, amGrenade) == 5000 end,
  },
  {
    title = "Grenades", x = 2350, weapon = amGrenade, targetX = 2590, targetY = GROUND + 80,
    text = "Toss it gently into the hollow, with a short press of [Attack].|The long fuse gives it time to roll down.",
    done = targetIsGone,
  },
  {
    title = "The rope", x = 3150, weapon = amRope, ringX = 3450,
    text = "Aim at the roof, and hold [Attack] until the hook catches.|Climb with [Up], and swing with [Left] and [Right].|Press [Attack] again to let go beyond the pit.",
    done = pastRing,
  },
}

local function stroke(width, fromX, fromY, toX, toY, erase)
  AddPoint(fromX, fromY, width, erase)
  AddPoint(toX, toY)
end

local function drawYards()
  stroke(39, 200, 1900, 3900, 1900) -- The ground,
  stroke(10, 1175, 1630, 1260, 1630) -- the first target's ledge
  stroke(12, 1265, 1720, 1265, 1440) -- and the cliff behind it,
  stroke(3, 1720, 1720, 1720, 1665) -- the wall in the wind,
  stroke(10, 1945, 1720, 1945, 1380) -- the cliff behind that,
  stroke(29, 2590, 1650, 2590, 1651, true) -- the hollow
  stroke(10, 2780, 1720, 2780, 1380) -- with its own cliff,
  stroke(17, 3290, 1650, 3290, 1780, true) -- the pit,
  stroke(8, 3120, 1420, 3700, 1420) -- the roof over it,
  stroke(12, 3850, 1720, 3850, 1400) -- and the end of the world.
  FlushPoints()
end

local function putHog(x)
  SetGearPosition(hog, x, STANDING)
  SetGearVelocity(hog, 0, 0)
  HogTurnLeft(hog, false)
  AddVisualGear(x, STANDING, vgtSmokeRing, 0, false)
  FollowGear(hog)
end

local function clearTrail()
  for _, dot in ipairs(trail) do DeleteVisualGear(dot) end
  trail = {}
end

local function addCircle(x, y, radius, width, color)
  local circle = AddVisualGear(x, y, vgtCircle, radius, true)
  SetVisualGearValues(circle, nil, nil, nil, nil, nil, 0, nil, radius, width, color)
  return circle
end

local function begin()
  local before = lesson or {}
  number, misses, jumped, nextAt = number + 1, 0, false, nil
  lesson = LESSONS[number]
  clearTrail()
  if lesson.x and lesson.x ~= before.x then putHog(lesson.x) end
  for _, weapon in ipairs({ amBazooka, amGrenade, amRope }) do
    AddAmmo(hog, weapon, weapon == (lesson.weapon or lesson.ammo) and 100 or 0)
  end
  if lesson.weapon then SetWeapon(lesson.weapon) end
  SetWind(lesson.wind or 0)
  if lesson.ringX then ring = addCircle(lesson.ringX, STANDING - 20, 30, 5, GOLD) end
  if lesson.targetX then target = AddGear(lesson.targetX, lesson.targetY, gtTarget, 0, 0, 0, 0) end
  ShowMission(lesson.title, string.format("Lesson %d of %d", number, #LESSONS), lesson.text, 1, 3600000)
end

local function finish(words)
  AddCaption(words, GOLD, capgrpMessage)
  if ring then DeleteVisualGear(ring) end
  if target then DeleteGear(target) end
  ring, nextAt = nil, GameTime + 1200
  HideMission()
  if number < #LESSONS then return end
  nextAt = math.huge
  SaveMissionVar("Won", "true")
  SendStat(siGameResult, "You know the ropes.")
  SendStat(siCustomAchievement, "In a real match you have one shot in each turn, and the clock runs. Good luck!")
  EndGame()
end

local function miss(advice)
  misses = misses + 1
  if misses >= MAX_MISSES then return finish("That takes practice. On we go!") end
  AddCaption(advice, 0xFFFFFFFF, capgrpMessage)
end

-- The dots of the last shot stay, so that the next can be judged by them.
local function followShot()
  if shot.gear then
    shot.x = GetX(shot.gear)
    if GameTime % 60 == 0 and #trail < 100 then
      table.insert(trail, addCircle(shot.x, GetY(shot.gear), 1, 3, 0xFFFFFFFF))
    end
  elseif GameTime > shot.endedAt + 100 then
    if target and not nextAt then
      miss(shot.x < lesson.targetX and "Too short. Aim higher, or use more power." or "Too far. Try less power.")
    end
    shot = nil
  end
end

function onGameInit()
  ClearGameFlags()
  EnableGameFlags(gfOneClanMode, gfInfAttack, gfSolidLand, gfInvulnerable, gfDisableWind)
  EnableGameFlags(gfDisableLandObjects, gfDisableGirders)
  Theme, Map, MapGen, MapFeatureSize = "Meadow", "", mgDrawn, 12
  TurnTime, Ready, CaseFreq, MinesNum, Explosives = MAX_TURN_TIME, 0, 0, 0, 0
  WaterRise, HealthDecrease = 0, 0
  drawYards()
  AddMissionTeam(-1)
  hog = AddMissionHog(100)
  SetGearPosition(hog, LESSONS[1].x, STANDING)
end

function onAmmoStoreInit() end

function onGameStart()
  SetEffect(hog, heResurrectable, 1)
  SendRankingStatsOff()
end

function onNewTurn()
  if not lesson then return begin() end
  SetWind(lesson.wind or 0)
  if lesson.weapon then SetWeapon(lesson.weapon) end
end

function onLJump() jumped = true end
function onHJump() jumped = true end

function onGearAdd(gear)
  local kind = GetGearType(gear)
  if kind == gtRope then rope = gear end
  if kind == gtShell or kind == gtGrenade then
    clearTrail()
    shot = { gear = gear, x = GetX(gear) }
  end
end

function onGearDelete(gear)
  if gear == rope then rope = nil end
  if gear == target then target = nil end
  if shot and gear == shot.gear then shot.gear, shot.endedAt = nil, GameTime end
end

function onGameTick20()
  if not lesson then return end
  if shot then followShot() end
  if nextAt then
    if GameTime >= nextAt and not shot then begin() end
  elseif lesson.done() then
    finish("Well done!")
  elseif GetY(hog) > WaterLine - 60 or (GetY(hog) > GROUND + 40 and isStanding()) then
    putHog(lesson.x or LESSONS[1].x)
    if lesson.weapon == amRope then miss("Once more. Climb first, then swing.") end
  end
end
