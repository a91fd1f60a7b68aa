-- A plane with the state 3, which drops gears of the type gtDrill.
PLACES = { { 500 }, { 3500 } }
keepBooks()
local drops, ends = {}, {}
function added(gear, kind)
  if kind ~= gtDrill then return end
  table.insert(drops, GetX(gear))
  if #drops > 1 then return end
  probeValues("piece", gear)
  probeKick("piece", gear)
  probe("drop_height_px", GetY(gear) - TopY)
  probe("first_drop_dur", GameTime - came[gtAirAttack])
end
function deleted(gear, kind)
  if kind == gtDrill then table.insert(ends, { x = GetX(gear), y = GetY(gear), age = GameTime - came[gtAirAttack] }) end
end
function start()
  local plane = AddGear(0, 0, gtAirAttack, 3, 0, 0, 2000)
  SetGearTarget(plane, 2000, FLOOR)
  probeValues("plane", plane)
  await(function() return went[gtAirAttack] end)
  probe("plane_life_dur", GameTime - came[gtAirAttack])
  wait(3000)
  probe("pieces", #drops)
  probe("first_drop_px", drops[1] - 2000)
  probe("spread_px", drops[#drops] - drops[1])
  probe("spent", #ends)
  probe("first_end_x_px", ends[1].x - 2000)
  probe("first_end_y_px", ends[1].y - FLOOR)
  probe("first_end_dur", ends[1].age)
end
