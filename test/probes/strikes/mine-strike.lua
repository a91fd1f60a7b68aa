-- A plane with the state 1, which drops gears of the type gtMine.
PLACES = { { 500 }, { 3500 } }
keepBooks()
local drops, ends = {}, {}
function added(gear, kind)
  if kind ~= gtMine then return end
  table.insert(drops, GetX(gear))
  if #drops > 1 then return end
  probeValues("piece", gear)
  probeKick("piece", gear)
  probe("drop_height_px", GetY(gear) - TopY)
  probe("first_drop_dur", GameTime - came[gtAirAttack])
end
function deleted(gear, kind)
  if kind == gtMine then table.insert(ends, { x = GetX(gear), y = GetY(gear), age = GameTime - came[gtAirAttack] }) end
end
function start()
  local plane = AddGear(0, 0, gtAirAttack, 1, 0, 0, 0)
  SetGearTarget(plane, 2000, FLOOR)
  probeValues("plane", plane)
  await(function() return went[gtAirAttack] end)
  probe("plane_life_dur", GameTime - came[gtAirAttack])
  wait(3000)
  probe("pieces", #drops)
  probe("first_drop_px", drops[1] - 2000)
  probe("spread_px", drops[#drops] - drops[1])
  probe("spent", #ends)
  probe("last_rests_far", GetX(latest[gtMine]) - 2000)
end
