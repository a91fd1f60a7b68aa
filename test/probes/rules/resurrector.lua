-- The flow of health into a grave, and the hog that rises.
PLACES = { { 1000, 1070, 3000 }, { 2000 } }
keepBooks()
function init() EnableGameFlags(gfSolidLand) end
function start()
  SetGearPosition(A[1], 600, STAND); SetHealth(A[2], 0)
  repeat nextTurn() until CurrentHedgehog == A[1]
  SetGearPosition(A[1], 1000, STAND); wait(500)
  local hogs = made[gtHedgehog]
  AddAmmo(A[1], amResurrector, 2); SetWeapon(amResurrector); wait(100)
  ParseCommand("+attack"); wait(10)
  probeValues("gear", latest[gtResurrector])
  local clock = TurnTimeLeft
  wait(5120)
  probe("slow_hp", GetHealth(A[1]))
  ParseCommand("+up"); wait(800)
  probe("clock_used_dur", clock - TurnTimeLeft)
  probe("fast_hp", GetHealth(A[1]))
  probe("grave_hp", GetHealth(latest[gtGrave]))
  ParseCommand("-up"); ParseCommand("-attack"); wait(1000)
  probe("risen", made[gtHedgehog] - hogs)
  probe("health_in_all", GetHealth(latest[gtHedgehog]) + GetHealth(A[1]))
  probe("risen_x_px", GetX(latest[gtHedgehog]))
  probe("risen_effect", GetEffect(latest[gtHedgehog], heResurrected))
  probe("ammo", GetAmmoCount(A[1], amResurrector))
  probe("keeps_turn", TurnTimeLeft > 60000 and band(GetState(A[1]), gstAttacked) == 0)
end
