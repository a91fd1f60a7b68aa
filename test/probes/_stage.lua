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
