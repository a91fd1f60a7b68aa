-- The ranges of the random velocities of pieces, to the nearest 0.01 px per tick (0.05 for flames).
local seen, wanted
function onGearAdd(gear)
  if GetGearType(gear) ~= wanted then return end
  local dx, dy = GetGearVelocity(gear)
  seen[#seen + 1] = { gear = gear, dx = dx, dy = dy, speed = math.sqrt(dx * dx + dy * dy) }
end
local function measure(name, piece, y, dy, fields, unit)
  seen, wanted = {}, piece
  repeat
    local from = #seen + 1
    local bomb = AddGear(2500, y, _G["gt" .. name], 0, 500000, dy, 1)
    await(function() return not GetX(bomb) end)
    for i = from, #seen do DeleteGear(seen[i].gear) end
  until #seen >= 300
  for _, field in ipairs(fields) do
    table.sort(seen, function(a, b) return a[field] < b[field] end)
    probe(name .. "_least_" .. field, math.floor(seen[1][field] / unit + 0.5))
    probe(name .. "_most_" .. field, math.floor(seen[#seen][field] / unit + 0.5))
  end
end
function init() EnableGameFlags(gfSolidLand) end
function start()
  measure("ClusterBomb", gtCluster, 1000, 0, { "dx", "dy" }, 10000)
  measure("Watermelon", gtMelonPiece, 1000, 0, { "dx", "dy" }, 10000)
  measure("Mortar", gtCluster, 1490, 620000, { "dy" }, 10000)
  measure("HellishBomb", gtFlame, 1000, 0, { "speed" }, 50000)
end
