-- The order in which gears are stepped and hurt: the newest first, then hogs, and the playing hog last.
PLACES = { { 1000, 1030 }, { 970, 940 } }
local names, heard = {}, {}
function onGearDamage(gear) heard[#heard + 1] = "hurt " .. (names[gear] or GetHogName(gear)) end
function onGearDelete(gear) heard[#heard + 1] = names[gear] and "gone " .. names[gear] end
local function report(subject)
  say(subject, table.concat(heard, ", "))
  heard = {}
end

function start()
  for n = 1, 3 do names[AddGear(2000 + 200 * n, 500, gtGrenade, 0, 0, 0, 50)] = "grenade " .. n end
  wait(100)
  report("fuses that end together")
  for n = 1, 2 do names[add(gtMine, 1000 + 10 * n, FLOOR - 40)] = "mine " .. n end
  Explode(1000, STAND, 40, EXPLDoNotTouchAny + EXPLDontDraw)
  report("one blast")
end
