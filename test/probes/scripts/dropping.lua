-- Crates, targets and graves drop straight down, and bounce until next to nothing is left of their speed.
local function follow(name, gear)
  local begun, last, speed = GameTime, 0, 0
  for _ = 1, 3000 do
    wait(1)
    local _, dy = GetGearVelocity(gear)
    if dy ~= speed then last, speed = GameTime - begun, dy end
  end
  probe(name .. "_rests_after_dur", last)
  probe(name .. "_x", GetX(gear))
  probe(name .. "_y", GetY(gear))
end
function start()
  follow("crate", SpawnAmmoCrate(2200, 1200, amBazooka))
  follow("thrown_crate", AddGear(2600, 1400, gtCase, 0, 100000, -100000, 0))
  follow("target", AddGear(2400, 1400, gtTarget, gstNoGravity, 100000, 0, 0))
  follow("grave_over_a_hog", AddGear(1400, 1400, gtGrave, 0, 0, 0, 0))
  follow("crate_over_a_hog", SpawnHealthCrate(1400, 1400))
  local grave = AddGear(3000, 1480, gtGrave, 0, 100000, 0, 0)
  wait(2000)
  Explode(2980, FLOOR, 30, EXPLDontDraw)
  follow("shaken_grave", grave)
end
