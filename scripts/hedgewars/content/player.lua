-- The scripted player, which follows observer.lua. It walks, jumps and shoots with the keys. To get a
-- script to its end it also cheats: it hops to crates and circles, and blows up targets and enemies.
local BLASTS_FROM = 120000
local ROUNDS_PER_TURN = 3
local WEAPONS = { amShotgun, amBazooka, amFirePunch, amGrenade, amDEagle, amBaseballBat, amWhip, amSniperRifle }
local LEVEL_SHOTS = { [amShotgun] = true, [amDEagle] = true, [amSniperRifle] = true, [amBaseballBat] = true }

local function wait(ticks)
  for _ = 1, ticks / 20 do coroutine.yield() end
end
local held
local function hold(key, ticks)
  held = key
  ParseCommand("+" .. key)
  wait(ticks)
  ParseCommand("-" .. key)
  held = nil
end

local function firstEnemy()
  for _, hog in ipairs(hogs) do
    if GetHealth(hog) and GetHealth(hog) > 0 and GetHogClan(hog) ~= GetHogClan(CurrentHedgehog) then return hog end
  end
end

local function laysTrack() return GetCurAmmoType() == amAirAttack and GetAmmoCount(CurrentHedgehog, amBazooka) == 0 end

local visits = 0
local function hasRoom(x, y)
  if y > WaterLine - 20 or y < -2000 or TestRectForObstacle(x - 9, y - 9, x + 9, y + 9, true) then return false end
  for _, gears in ipairs({ hogs, things }) do
    for _, gear in ipairs(gears) do
      local other = gear ~= CurrentHedgehog and GetX(gear)
      if other and math.abs(other - x) < 27 and math.abs(GetY(gear) - y) < 27 then return false end
    end
  end
  return true
end
local function hopTo(x, y)
  for _, offset in ipairs({ { 0, 0 }, { 0, -28 }, { -28, -8 }, { 28, -8 } }) do
    if hasRoom(x + offset[1], y + offset[2]) then
      SetGearPosition(CurrentHedgehog, x + offset[1], y + offset[2])
      SetGearVelocity(CurrentHedgehog, 2, 0)
      SetState(CurrentHedgehog, bor(GetState(CurrentHedgehog), gstMoving))
      return wait(200)
    end
  end
end
local function visitGoals()
  visits = visits + 1
  local thing = things[1]
  if thing and GetGearType(thing) == gtTarget then Explode(GetX(thing), GetY(thing), 8, EXPLDontDraw + EXPLDoNotTouchHH)
  elseif thing then hopTo(GetX(things[(visits - 1) % #things + 1]), GetY(things[(visits - 1) % #things + 1])) end
  -- While a track is laid out, one circle follows the pointer.
  for n = 1, laysTrack() and 0 or math.min(#circles, 4) do
    local circle = circles[(visits + n) % math.max(#circles, 1) + 1]
    if circle and circle.radius > 0 then hopTo(math.floor(circle.x), math.floor(circle.y)) end
  end
end

-- No command chooses a target, so this adds the plane that a click would. Races lay out their track with it.
local function clickTarget()
  local x, y = randomGround(LeftX, RightX, 25)
  if x then SetGearTarget(AddGear(x, 0, gtAirAttack, 0, 0, 0, 0), x, y - 10) end
end

local shots = 0
local function attack()
  if laysTrack() then return clickTarget() end
  shots = shots + 1
  for n = 1, #WEAPONS do
    local weapon = WEAPONS[(shots + n) % #WEAPONS + 1]
    if GetAmmoCount(CurrentHedgehog, weapon) > 0 then
      ParseCommand("setweap " .. string.char(weapon))
      break
    end
  end
  wait(200)
  -- What explodes is lobbed, so that the hog outlives its own shot.
  SetGearValues(CurrentHedgehog, LEVEL_SHOTS[GetCurAmmoType()] and 1024 or 400)
  hold("attack", 900)
end

local function playTurn()
  for round = 1, math.huge do
    wait(1000)
    -- It skips a cut scene. Races take it for an order to remove a waypoint, so it is otherwise rare.
    if band(GetInputMask(), gmAttack) == 0 or turns % 7 == 0 then hold("precise", 40) end
    local enemy = firstEnemy()
    hold(enemy and GetX(enemy) < GetX(CurrentHedgehog) and "left" or "right", 100)
    if (turns + round) % 4 == 0 then
      ParseCommand("hjump")
      wait(1600)
    end
    -- Menus take a long jump for a yes.
    if turns == 1 and round == 2 then
      ParseCommand("ljump")
      wait(1000)
    end
    visitGoals()
    wait(600)
    enemy = firstEnemy()
    if enemy and GameTime >= BLASTS_FROM then Explode(GetX(enemy), GetY(enemy), 60, EXPLDontDraw + EXPLDoNotTouchHH) end
    attack()
    wait(1000)
    -- With nobody else to play, as in a training, a turn has no end.
    if round >= ROUNDS_PER_TURN and firstEnemy() and TurnTimeLeft > 5000 and band(GetInputMask(), gmAttack) ~= 0 then
      ParseCommand("skip")
    end
  end
end

local play, playedTurn, stopped
function after.onGameTick20()
  if GameTime >= LIMIT and not stopped then
    stopped = true
    log("limit")
    EndGame()
  end
  if playedTurn ~= turns then
    if held then ParseCommand("-" .. held) end
    play, playedTurn, held = turns > 0 and coroutine.wrap(playTurn), turns, nil
  end
  if play and CurrentHedgehog and band(GetState(CurrentHedgehog) or 0, gstHHDriven) ~= 0 then play() end
end
wrapHandlers()
-- A map that the script chooses may replace every handler, but it shows its panel as the match starts.
watch("ShowMission", function() if GameTime == 0 then wrapHandlers() end end)
