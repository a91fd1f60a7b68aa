-- Each bomb as a hog throws it: where and when it ends, what it leaves, the retreat and the ammo.
PLACES = { { 500 }, { 520 } }
local first, born, ending, pieces
function init() EnableGameFlags(gfSolidLand) end
function onGearAdd(gear)
  if not pieces or GetGearType(gear) == gtGenericFaller then return end
  if first then pieces = pieces + 1 else first, born = gear, GameTime end
end
function onGearDelete(gear)
  if gear == first then ending = { x = GetX(gear), ticks = GameTime - born } end
end
function start()
  for _, name in ipairs({ "ClusterBomb", "Watermelon", "HellishBomb", "GasBomb", "Molotov", "Mortar", "Drill", "Snowball" }) do
    local hog, ammo = CurrentHedgehog, _G["am" .. name]
    SetGearPosition(hog == A[1] and B[1] or A[1], 450, STAND)
    SetGearPosition(hog, 600, STAND)
    HogTurnLeft(hog, false)
    SetGearValues(hog, 512)
    wait(500)
    first, ending, pieces = nil, nil, 0
    use(ammo, name == "Mortar" and 1 or 900)
    wait(5)
    probe(name .. "_retreat_dur", math.min(TurnTimeLeft, 10000))
    probe(name .. "_ammo", GetAmmoCount(hog, ammo))
    await(function() return ending end)
    probe(name .. "_range_px", ending.x - 600)
    probe(name .. "_flight_dur", ending.ticks)
    probe(name .. "_pieces", pieces)
    pieces = nil
    nextTurn()
  end
end
