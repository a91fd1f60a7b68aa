-- Plays SCENARIOS, one in each turn, on land that blasts can't change, and logs what engines.js reads.
local SETTLE_TICKS, REST_TICKS, LONGEST_TICKS = 600, 100, 15000
local hogs, index, due, search = {}, 0, nil, nil

local function park()
  for i, hog in ipairs(hogs) do put(hog, parks[i].x, parks[i].y, 1) end
end

local function setUp()
  assert(coroutine.resume(search))
  if coroutine.status(search) == "dead" then search = nil end
  assert(not search or TurnTimeLeft > 30000, now.id .. " finds no place on this map")
end

local function begin()
  index = index + 1
  local scenario = SCENARIOS[index]
  if not scenario then
    log("DONE")
    return EndGame()
  end
  park()
  for _, hog in ipairs(hogs) do SetHealth(hog, HEALTH) end
  SetWind(0)
  state = scenario.seed
  now = { id = scenario.id, tick = -SETTLE_TICKS, steps = {}, lastStep = 0, damage = 0, still = 0, path = {}, added = {} }
  now.actor, now.victim = CurrentHedgehog, CurrentHedgehog == hogs[1] and hogs[2] or hogs[1]
  search, looks = coroutine.create(FAMILIES[scenario.family]), 0
  setUp()
end

local function flushPath()
  if #now.path > 0 then log("PATH", now.id, table.concat(now.path)) end
  now.path = {}
end

local function finish(how)
  flushPath()
  log("END", now.id, how, now.x or 0, now.y or 0, now.damage, now.tick)
  local added = now.added
  now, due = nil, nil
  for gear in pairs(added) do DeleteGear(gear) end
  park()
  -- A turn that is already ending must be left to end, or the next one would be cut short.
  if band(GetState(CurrentHedgehog), gstHHDriven) ~= 0 then EndTurn(true) end
end

-- A path has one letter for each tick: a move of -2 to 2 px on each axis. Longer ones are spelt out.
local function sample()
  local x, y = GetGearPosition(now.gear)
  if not now.x then
    log("FROM", now.id, x, y, now.tick)
    now.x, now.y = x, y
  end
  local right, down = x - now.x, y - now.y
  local short = abs(right) <= 2 and abs(down) <= 2
  if not short then flushPath() end
  now.path[#now.path + 1] = short and string.char(109 + right * 5 + down) or "(" .. right .. "," .. down .. ")"
  if #now.path == 180 then flushPath() end
  now.x, now.y, now.still = x, y, right == 0 and down == 0 and now.still + 1 or 0
  if TRACE then log("TICK", now.id, now.tick, x, y, GetGearVelocity(now.gear)) end
end

-- The control: once the gear flies sideways, it gains a millionth of a pixel per tick on each axis.
-- A hog that rises straight is left alone, since any sideways speed forbids a back flip.
local function nudge()
  local dx, dy = GetGearVelocity(now.gear)
  if abs(dx) < 1000 then return end
  local function more(speed) return abs(speed) < 1000 and speed or speed + speed / abs(speed) end
  SetGearVelocity(now.gear, more(dx), more(dy))
  now.nudged = true
end

local function advance()
  now.tick = now.tick + 1
  if now.steps[now.tick] then now.steps[now.tick]() end
  if now.gone then return finish("hit") end
  if now.tick >= LONGEST_TICKS then return finish("late") end
  if now.tick < 0 or not now.gear then return end
  sample()
  if NUDGE and not now.nudged then nudge() end
  if now.y > WaterLine - 30 then return finish("water") end
  if now.tick == now.ticks then return finish("fuse") end
  if now.rests and now.still >= REST_TICKS and now.tick > now.lastStep + REST_TICKS then
    local dx, dy = GetGearVelocity(now.gear)
    now.calm = abs(dx) + abs(dy) < 5000 and (now.calm or 0) + 1 or 0
    if now.calm >= REST_TICKS or now.still >= 10 * REST_TICKS then finish("rest") end
  end
end

function onGameTick()
  for i, hog in ipairs(hogs) do -- nobody drowns
    if not (now and now.gear == hog and now.tick >= 0) and GetY(hog) > WaterLine - 30 then put(hog, parks[i].x, parks[i].y, 1) end
  end
  if search then return GameTime % 1024 == 0 and setUp() end
  if now then return advance() end
  -- Some gears act on every nth tick of the game, so all scenarios start in the same phase.
  if due and GameTime >= due and GameTime % 1024 == 0 then
    due = nil
    begin()
  end
end

function onNewTurn() due = GameTime + 100 end

function onGearAdd(gear)
  if not now then return end
  now.added[gear] = true
  if not now.gear and GetGearType(gear) == now.awaits then now.gear = gear end
end

function onGearDelete(gear)
  if not now then return end
  now.added[gear] = nil
  if gear ~= now.gear then return end
  sample()
  now.gone = true
end

function onGearDamage(gear, amount)
  if now and gear == now.gear and now.tick >= 0 then now.damage = now.damage + amount end
end

function onGameStart()
  state = 1234567
  for i = 1, 2 do
    local x, y = anyFooting()
    parks[i] = { x = x, y = y }
  end
  park()
  local sum = 0
  for _ = 1, 5000 do
    sum = (sum * 3 + (clear(between(LeftX, RightX), between(TopY, WaterLine - 1), 0) and 0 or 1)) % 1000003
  end
  log("LAND", LeftX, RightX, TopY, WaterLine, sum)
end

function onGameInit()
  ClearGameFlags()
  EnableGameFlags(gfDisableWind, gfDisableLandObjects, gfSolidLand)
  TurnTime, Ready, Delay, GetAwayTime, DamagePercent, WorldEdge = 90000, 0, 100, 100, 100, weNone
  CaseFreq, MinesNum, AirMinesNum, Explosives, MinesTime, MineDudPercent = 0, 0, 0, 0, 3000, 0
  SuddenDeathTurns, WaterRise, HealthDecrease = 9999, 0, 0
  for i, colour in ipairs({ 0xFF0204, 0x4980C1 }) do
    AddTeam("T" .. i, colour, "Grave", "Castle", "Default", "hedgewars")
    hogs[i] = AddHog("H" .. i, 0, HEALTH, "NoHat")
  end
end
