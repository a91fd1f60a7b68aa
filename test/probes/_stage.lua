-- Put in front of each probe in the folders beside it. The probe defines start(), which runs as a
-- coroutine early in the first turn, and may define init() and PLACES. The match ends when start() does.
FLOOR = 1500 -- the first solid row of the drawn ground
STAND = FLOOR - 10 -- hogs are put here, 1 px above where they come to rest
PLACES = { { 1000 }, { 1400 } }
A, B = {}, {} -- the hogs of the two teams; A moves first
turns = 0

function probe(name, value)
  if type(value) == "boolean" then value = value and 1 or 0 end
  WriteLnToConsole("PROBE " .. name .. " " .. (value or -1))
end
function await(test) repeat coroutine.yield() until test() end
function wait(ticks)
  local due = GameTime + ticks
  await(function() return GameTime >= due end)
end
function nextTurn()
  local turn = turns
  EndTurn(true)
  await(function() return turns > turn end)
  wait(100)
end
function hold(message, ticks)
  local hog = CurrentHedgehog
  SetGearMessage(hog, bor(GetGearMessage(hog), message))
  wait(ticks)
  if GetGearMessage(hog) then SetGearMessage(hog, band(GetGearMessage(hog), bnot(message))) end
end
function use(ammo, ticks)
  AddAmmo(CurrentHedgehog, ammo, 2)
  SetWeapon(ammo)
  wait(100)
  hold(gmAttack, ticks or 1)
end

-- Call this at the top of a probe, to keep books. By gear type: how many were `made`, the `latest`, and
-- when it `came` and `went`. By gear: the damage `taken`, and the number of `hits`.
function keepBooks()
  local function tally() return setmetatable({}, { __index = function() return 0 end }) end
  made, taken, hits, latest, came, went = tally(), tally(), tally(), {}, {}, {}
  function onGearAdd(gear)
    local kind = GetGearType(gear)
    made[kind], latest[kind], came[kind], went[kind] = made[kind] + 1, gear, GameTime, nil
    if added then added(gear, kind) end
  end
  function onGearDelete(gear)
    went[GetGearType(gear)] = GameTime
    if deleted then deleted(gear, GetGearType(gear)) end
  end
  function onGearDamage(gear, amount) taken[gear], hits[gear] = taken[gear] + amount, hits[gear] + 1 end
  function onAmmoStoreInit() SetAmmo(amSkip, 9, 0, 0, 0) end -- no weapon is held back
end
function probeValues(name, gear)
  local _, _, _, radius, _, _, _, _, _, _, _, _, boom = GetGearValues(gear)
  probe(name .. "_radius", radius)
  probe(name .. "_boom", boom)
  probe(name .. "_health", GetHealth(gear))
  probe(name .. "_timer", GetTimer(gear))
end
function probeKick(name, gear)
  local dx, dy = GetGearVelocity(gear)
  probe(name .. "_dx_kick", dx)
  probe(name .. "_dy_kick", dy)
end
function aimAt(angle) SetGearValues(CurrentHedgehog, angle) end -- 0 is up, 1024 level and 2048 down
function exists(kind) return latest[kind] ~= nil and GetGearType(latest[kind]) ~= nil end
function press(message) SetGearMessage(CurrentHedgehog, bor(GetGearMessage(CurrentHedgehog), message)) end
function lift(message) SetGearMessage(CurrentHedgehog, band(GetGearMessage(CurrentHedgehog), bnot(message))) end
function take(ammo, angle)
  AddAmmo(CurrentHedgehog, ammo, 2)
  SetWeapon(ammo)
  wait(100)
  if angle then aimAt(angle) end
end
function toss(gear, x, y, dx, dy)
  SetGearPosition(gear, x, y)
  SetGearVelocity(gear, dx or 1, dy or 0)
  SetState(gear, bor(GetState(gear), gstMoving))
end
-- Measures from where the first hog starts. The suffix chooses the tolerance.
function probePlace(name, gear, suffix)
  probe(name .. "_x_" .. (suffix or "px"), GetX(gear or A[1]) - 1000)
  probe(name .. "_height_" .. (suffix or "px"), FLOOR - GetY(gear or A[1]))
end
function beam(x0, y0, x1, y1) -- for init(): a stroke of land 26 px thick
  AddPoint(x0, y0, 2)
  AddPoint(x1, y1)
  FlushPoints()
end

function onGameInit()
  ClearGameFlags()
  EnableGameFlags(gfDisableWind, gfDisableLandObjects)
  Map, MapGen, MapFeatureSize, Theme, WorldEdge = "", mgDrawn, 12, "Nature", weNone
  TurnTime, Ready, Delay, GetAwayTime, DamagePercent = 90000, 0, 100, 100, 100
  CaseFreq, MinesNum, AirMinesNum, Explosives, MinesTime, MineDudPercent = 0, 0, 0, 0, 3000, 0
  SuddenDeathTurns, WaterRise, HealthDecrease, HealthCaseAmount = 999, 47, 5, 25
  AddPoint(400, FLOOR + 318, 63)
  AddPoint(3700, FLOOR + 318)
  FlushPoints()
  for team, hogs in ipairs({ A, B }) do
    local name = team == 1 and "A" or "B"
    AddTeam(name, -team, "Grave", "Castle", "Default", "hedgewars")
    for i, x in ipairs(PLACES[team]) do
      hogs[i] = AddHog(name .. i, 0, 100, "NoHat")
      SetGearPosition(hogs[i], x, STAND)
    end
  end
  if init then init() end
end

function onNewTurn() turns = turns + 1 end

local script = coroutine.create(function()
  await(function() return turns > 0 end)
  wait(500)
  start()
  EndGame()
end)
function onGameTick()
  if coroutine.status(script) == "dead" then return end
  assert(coroutine.resume(script))
  if GameTime == 150000 then probe("timed_out", 1); EndGame() end
end
