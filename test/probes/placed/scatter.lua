-- How far apart mines, barrels and air mines start, when more are asked for than fit.
PLACES = { { 600, 1500, 2400 }, { 1000, 3300 } }
local all = {}
function init() MinesNum, Explosives, AirMinesNum = 60, 60, 150 end
function onGearAdd(gear) all[#all + 1] = gear end
local function ofType(kind)
  local found = {}
  for _, gear in ipairs(all) do
    if GetGearType(gear) == kind then found[#found + 1] = { gear = gear, x = GetX(gear), y = GetY(gear) } end
  end
  return found
end
local function nearest(one, other)
  local least = math.huge
  for _, a in ipairs(ofType(one)) do
    for _, b in ipairs(ofType(other)) do
      if a.gear ~= b.gear then least = math.min(least, math.sqrt((a.x - b.x) ^ 2 + (a.y - b.y) ^ 2)) end
    end
  end
  return least
end
local function within(name, value, low, high) probe(name .. "_" .. low .. "_to_" .. high, value >= low and value <= high) end
function start()
  within("mines", #ofType(gtMine), 15, 28)
  within("mine_to_mine", nearest(gtMine, gtMine), 109, 130)
  within("mine_to_hog", nearest(gtMine, gtHedgehog), 109, 160)
  within("barrel_to_mine", nearest(gtExplosives, gtMine), 59, 75)
  within("barrel_to_hog", nearest(gtExplosives, gtHedgehog), 59, 110)
  probe("air_mines", #ofType(gtAirMine))
  probe("air_mines_120_from_hogs", nearest(gtAirMine, gtHedgehog) >= 120)
  local highest, lowest = math.huge, 0
  for _, mine in ipairs(ofType(gtAirMine)) do highest, lowest = math.min(highest, mine.y), math.max(lowest, mine.y) end
  within("air_above_top", TopY - highest, 100, 201)
  within("air_below_water", lowest - WaterLine, 100, 201)
end
