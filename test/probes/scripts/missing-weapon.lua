-- onSetWeapon hears of a weapon that a command asks for, even if the hog has none of it.
local heard
function onSetWeapon(ammo) heard = ammo end
function start()
  take(amBazooka)
  ParseCommand("setweap " .. string.char(amBee))
  wait(100)
  probe("heard", heard)
  probe("in_hand", GetCurAmmoType())
end
