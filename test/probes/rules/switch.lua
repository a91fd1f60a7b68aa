-- The order in which switch passes the turn, and its cost.
PLACES = { { 1000, 1100, 1200 }, { 2000 } }
keepBooks()
local function current() return tonumber(GetHogName(CurrentHedgehog):sub(2)) end
function start()
  use(amSwitch); wait(100)
  local clock = TurnTimeLeft
  for i = 1, 4 do ParseCommand("switch"); wait(100); probe("after_" .. i, current()) end
  ParseCommand("+precise"); wait(10); ParseCommand("switch"); wait(100); ParseCommand("-precise"); wait(10)
  probe("backwards", current())
  ParseCommand("switch"); wait(100)
  probe("clock_used_dur", clock - TurnTimeLeft)
  ParseCommand("+left"); wait(100); ParseCommand("-left"); wait(100)
  probe("ended", went[gtSwitcher] ~= nil)
  probe("ammo", GetAmmoCount(A[1], amSwitch))
  nextTurn(); nextTurn()
  probe("next_hog", current())
end
