-- Under gfInfAttack damage is settled on a fixed beat, even while a fuse burns, and a spent hog dies at once.
PLACES = { { 1000 }, { 1400, 2000 } }
function init() EnableGameFlags(gfInfAttack); SetHealth(B[1], 30) end
local function hit(hog, radius) Explode(GetX(hog), GetY(hog), radius, EXPLDoNotTouchHH + EXPLDontDraw) end
function start()
  AddGear(3000, FLOOR - 5, gtGrenade, 0, 0, 0, 20000)
  hit(B[2], 5)
  await(function() return GetHealth(B[2]) < 100 end)
  probe("first", GameTime)
  hit(B[1], 40)
  await(function() return GetHealth(B[1]) == 0 end)
  local second = GameTime
  probe("second", second)
  await(function() return not GetHealth(B[1]) end)
  probe("gone_after_dur", GameTime - second)
  hit(B[2], 100)
  await(function() return TurnTimeLeft == 0 end)
  probe("turn_ends_dur", GameTime)
end
