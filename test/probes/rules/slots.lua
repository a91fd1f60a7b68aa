-- The slot of each ammo type.
keepBooks()
function start()
  local slotOf = {}
  for ammo = amGrenade, amMinigun do AddAmmo(A[1], ammo, 2) end
  for slot = 1, 10 do
    for _ = 1, 9 do
      ParseCommand("slot " .. string.char(48 + slot)); wait(10)
      slotOf[GetCurAmmoType()] = slotOf[GetCurAmmoType()] or slot
    end
  end
  for ammo = amGrenade, amMinigun do probe("ammo_" .. ammo, slotOf[ammo]) end
end
