-- The drills of a plane, in a head wind.
PLACES = { { 500 }, { 3500 } }
keepBooks()
local ends = {}
function deleted(gear, kind)
  if kind == gtDrill then table.insert(ends, GetX(gear)) end
end
function start()
  SetWind(-70)
  SetGearTarget(AddGear(0, 0, gtAirAttack, 3, 0, 0, 1000), 2000, FLOOR)
  await(function() return #ends == 6 end)
  probe("first_end_x_px", ends[1] - 2000)
  probe("last_end_x_px", ends[6] - 2000)
end
