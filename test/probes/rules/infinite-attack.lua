-- Under gfInfAttack damage is settled within the turn, at intervals that Delay sets. A hog that is hurt stops.
function init() EnableGameFlags(gfInfAttack); Delay = 40 end
local function hit(hog) Explode(GetX(hog), GetY(hog), 10, EXPLDoNotTouchAny + EXPLDontDraw) end
local function settled()
  local health = GetHealth(B[1])
  hit(B[1])
  await(function() return GetHealth(B[1]) < health end)
  return GameTime
end
function start()
  local first = settled(); wait(700)
  probe("interval_dur", settled() - first)
  probe("victim_health", GetHealth(B[1]))
  probe("turn", turns)
  hit(A[1]); wait(10)
  probe("clock_when_hurt", TurnTimeLeft)
end
