-- Cinematics, and events that wait for a condition. See docs/libraries.md.

local ALL_INPUT = 0xFFFFFFFF
local STEERING = gmLeft + gmRight + gmUp + gmDown + gmAttack + gmLJump + gmHJump
local STUCK_TICKS = 3000
local TAKE_OFF_TICKS = 500
local BACK_FLIP_DELAY_TICKS = 200
-- Speeds are in millionths of a pixel per tick.
local NUDGE_SPEED = 1000
local RESTING_SPEED = 100

-- Argument lists may have holes.
local function call(func, args)
  args = args or {}
  return func(unpack(args, 1, table.maxn(args)))
end

local function letGo(hog)
  local message = hog and GetGearMessage(hog)
  if message then SetGearMessage(hog, band(message, bnot(STEERING))) end
end

local function holdKey(hog, key)
  SetGearMessage(hog, bor(band(GetGearMessage(hog), bnot(STEERING)), key))
end

---------------------------------------------------------------------------------------------------
-- The player's controls

local scriptMask = ALL_INPUT
local locked = false
local stoppedClock = false

local function applyMask()
  SetInputMask(band(scriptMask, locked and gmPrecise or ALL_INPUT))
end

local function setLocked(wanted)
  if locked == wanted then return end
  locked = wanted
  applyMask()
  SetCinematicMode(locked)
  -- The mask hides releases too, so a key that is down now would stay down.
  letGo(CurrentHedgehog)
  if locked then stoppedClock = not GetTurnTimePaused() end
  if stoppedClock then SetTurnTimePaused(locked) end
end

function AnimInit(startAnimating)
  setLocked(startAnimating == true)
end

function AnimSetInputMask(mask)
  scriptMask = mask
  applyMask()
end

---------------------------------------------------------------------------------------------------
-- Playing cinematics

-- The first is playing. Each has its `steps`, how many of them it has `taken`, a stack of `inserted`
-- steps, the `unfinished` step if there is one, and that step's `memory`.
local queue = {}
local skipFunctions = {}
local afterwards = {}
local waitTicks = 0
local skipping = false

function AddAnim(steps)
  if type(steps) ~= "table" then error("AddAnim needs a table of steps", 2) end
  queue[#queue + 1] = { steps = steps, taken = 0, inserted = {}, memory = {} }
end

local function drop(index)
  local cinematic = table.remove(queue, index)
  if index > 1 then return end
  if cinematic.unfinished then letGo(CurrentHedgehog) end
  waitTicks, skipping = 0, false
  if not queue[1] then setLocked(false) end
end

function RemoveAnim(steps)
  for index, cinematic in ipairs(queue) do
    if cinematic.steps == steps then return drop(index) end
  end
end

function AnimInProgress()
  return queue[1] ~= nil
end

function AnimInsertStepNext(step)
  if not queue[1] then return AddAnim({ step }) end
  table.insert(queue[1].inserted, step)
end

function AddSkipFunction(steps, func, args)
  skipFunctions[steps] = { func = func, args = args }
end

function RemoveSkipFunction(steps)
  skipFunctions[steps] = nil
end

function SetAnimSkip(skip)
  skipping = skip and true or false
end

function AnimUnWait()
  if waitTicks > 0 then waitTicks = waitTicks - 1 end
end

local function nextStep(cinematic)
  cinematic.memory = {}
  if cinematic.inserted[1] then return table.remove(cinematic.inserted) end
  cinematic.taken = cinematic.taken + 1
  return cinematic.steps[cinematic.taken]
end

local function advance(cinematic)
  local step = cinematic.unfinished or nextStep(cinematic)
  if not step then return drop(1) end
  -- A step that raises an error is over, so that the player gets the controls back.
  cinematic.unfinished = nil
  if type(step.func) ~= "function" then
    error("step " .. cinematic.taken .. " of a cinematic has no function as its func", 0)
  end
  -- A hog that played before the first turn would hold that turn back.
  local actor = step.swh ~= false and TotalRounds >= 0 and step.args and step.args[1]
  if type(actor) == "number" and actor ~= CurrentHedgehog and GetGearType(actor) == gtHedgehog then
    AnimSwitchHog(actor)
  end
  if call(step.func, step.args) == false then cinematic.unfinished = step end
end

function ShowAnimation()
  local cinematic = queue[1]
  -- Only a skip function can leave the world as the steps would have, so a skip takes one.
  local skip = skipping and cinematic and skipFunctions[cinematic.steps]
  skipping = false
  if skip then
    drop(1)
    call(skip.func, skip.args)
  elseif cinematic then
    setLocked(true)
    if waitTicks <= 0 then advance(cinematic) end
  end
  return queue[1] == nil
end

function Animate()
  error("Animate(steps) is not supported; use AddAnim and ShowAnimation", 2)
end

function AddFunction(element)
  afterwards[#afterwards + 1] = element
end

function RemoveFunction()
  table.remove(afterwards, 1)
end

function ExecuteAfterAnimations()
  -- Any of them may start a cinematic, for which the rest then wait.
  for _ = 1, #afterwards do
    if queue[1] or not afterwards[1] then return end
    local element = table.remove(afterwards, 1)
    call(element.func, element.args)
  end
end

---------------------------------------------------------------------------------------------------
-- Steps

-- What a step that takes many ticks keeps between them.
local function stepMemory()
  return queue[1] and queue[1].memory or {}
end

local function choose(options, given, what)
  if options[given] == nil then error(what .. ", not " .. tostring(given), 3) end
  return options[given]
end

local function keyFor(direction)
  return choose({ Left = gmLeft, Right = gmRight }, direction, 'a direction is "Left" or "Right"')
end

function AnimWait(_, ticks)
  waitTicks = waitTicks + (ticks or 0)
end

function AnimFollowGear(gear)
  FollowGear(gear)
end

function AnimGearWait(gear, ticks)
  FollowGear(gear)
  AnimWait(gear, ticks)
end

function AnimSwitchHog(hog)
  SwitchHog(hog)
  FollowGear(hog)
end

function AnimGiveState(gear, state)
  SetState(gear, state)
end

function AnimRemoveState(gear, state)
  local current = GetState(gear)
  if current then SetState(gear, band(current, bnot(state))) end
end

function AnimSay(gear, text, manner, ticks)
  HogSay(gear, text, manner)
  AnimWait(gear, ticks)
end

function AnimSound(gear, sound, ticks)
  if gear and GetGearType(gear) == gtHedgehog then PlaySound(sound, gear) else PlaySound(sound) end
  AnimWait(gear, ticks)
end

function AnimCaption(gear, text, ticks)
  AddCaption(text)
  AnimWait(gear, ticks)
end

function AnimShowMission(_, title, subtitle, text, icon, ticks)
  ShowMission(title, subtitle, text, icon, ticks)
end

function AnimVisualGear(gear, x, y, kind, state, critical, follow)
  AddVisualGear(x, y, kind, state, critical)
  if follow == true then FollowGear(gear) end
end

function AnimCustomFunction(_, func, args)
  return call(func, args) ~= false
end

function AnimTurn(hog, direction)
  HogTurnLeft(hog, keyFor(direction) == gmLeft)
end

-- A hog that falls or slides can pass a coordinate without ever being on it.
local function reached(goal, before, now)
  return goal ~= nil and (goal - (before or now)) * (goal - now) <= 0
end

function AnimMove(hog, direction, goalX, goalY, limitTicks)
  local key, walk = keyFor(direction), stepMemory()
  local x, y = GetGearPosition(hog)
  if not x then return true end
  walk.startedAt = walk.startedAt or GameTime
  if x ~= walk.x or y ~= walk.y then walk.movedAt = GameTime end
  local givesUp = GameTime - walk.movedAt >= STUCK_TICKS or GameTime - walk.startedAt >= (limitTicks or math.huge)
  local over = givesUp or reached(goalX, walk.x, x) or reached(goalY, walk.y, y)
  walk.x, walk.y = x, y
  holdKey(hog, over and 0 or key)
  return over
end

function AnimJump(hog, kind)
  local keys = { long = gmLJump, high = gmHJump, back = gmHJump }
  local key, jump = choose(keys, kind, 'a jump is "long", "high" or "back"'), stepMemory()
  local state = GetState(hog)
  if not state then return true end
  if not jump.askedAt then
    jump.askedAt = GameTime
    holdKey(hog, key)
    return false
  end
  if band(state, gstHHJumping) == 0 then
    if GameTime - jump.askedAt < TAKE_OFF_TICKS then return false end
    letGo(hog)
  elseif kind == "back" then
    if GameTime - jump.askedAt < BACK_FLIP_DELAY_TICKS then return false end
    if band(state, gstHHHJump) == 0 and not jump.flipped then
      jump.flipped = true
      holdKey(hog, key)
      return false
    end
  end
  return true
end

function AnimSetGearPosition(gear, x, y, fall)
  SetGearPosition(gear, x, y)
  local dx = GetGearVelocity(gear)
  -- The sign of dx is the way that a hog faces.
  if dx and fall ~= false then SetGearVelocity(gear, dx < 0 and -1 or 0, NUDGE_SPEED) end
end

local function puff(gear)
  local x, y = GetGearPosition(gear)
  if not x then return end
  for _, offset in ipairs({ { -8, 4 }, { 8, 4 }, { 0, -8 } }) do
    AddVisualGear(x + offset[1], y + offset[2], vgtSmoke, 0, false)
  end
  PlaySound(sndWarp)
end

function AnimDisappear(gear, x, y)
  puff(gear)
  if x and y then AnimSetGearPosition(gear, x, y) end
end

function AnimOutOfNowhere(gear, x, y)
  if x and y then AnimSetGearPosition(gear, x, y) end
  puff(gear)
  FollowGear(gear)
end

function AnimTeleportGear(gear, x, y)
  puff(gear)
  AnimOutOfNowhere(gear, x, y)
end

function StoppedGear(gear)
  local dx, dy = GetGearVelocity(gear)
  return dx == nil or (math.abs(dx) <= RESTING_SPEED and math.abs(dy) <= RESTING_SPEED)
end

HedgewarsScriptLoad("/Scripts/Animate/Events.lua")
