-- What sets off a dud, which gears take damage, and whether gstNotKickable guards against a blast.
PLACES = { { 500 }, { 3000 } }
keepBooks()
function init() EnableGameFlags(gfSolidLand) end
local function dud(y)
  local mine = AddGear(2000, y, gtMine, gsttmpFlag, 0, 0, 0)
  SetHealth(mine, 0)
  wait(100)
  return mine
end
local function survives(name, mine, ...)
  for _, radius in ipairs({ ... }) do
    Explode(2000, 1497, radius, EXPLDoNotTouchAny)
    wait(10)
  end
  probe(name .. "_survives", GetX(mine) ~= nil)
  DeleteGear(mine)
  wait(10)
end
function start()
  survives("dud_35", dud(1497), 35)
  survives("dud_36", dud(1497), 36)
  survives("dud_twice_20", dud(1497), 20, 20)
  survives("live_50", AddGear(2000, 1497, gtMine, gsttmpFlag, 0, 0, 0), 50)
  local fallen = dud(1200)
  wait(3000)
  probe("dud_fall_hp", taken[fallen])
  DeleteGear(fallen)
  for _, name in ipairs({
    "Grenade", "ClusterBomb", "Ball", "MelonPiece", "Mine", "SMine", "AirMine", "Knife", "Target", "Shell",
    "Dynamite", "Watermelon", "GasBomb", "HellishBomb", "Creeper", "Cake", "Grave",
  }) do
    local gear = AddGear(2000, 1000, _G["gt" .. name], 0, 0, 0, 0)
    Explode(1980, 1000, 20)
    probe(name .. "_taken", taken[gear])
    probe(name .. "_damage", (select(12, GetGearValues(gear))))
    DeleteGear(gear)
    wait(5)
  end
  SetState(B[1], gstNotKickable)
  Explode(2980, 1490, 20)
  probeKick("not_kickable", B[1])
end
