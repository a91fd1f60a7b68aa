-- Hidden hogs, frozen hogs and resurrection.
PLACES = { { 1000, 1100 }, { 1400, 1800 } }
local damage, revived
function onGearDamage(gear, amount) if gear == B[1] then damage = damage or amount end end
function onGearResurrect(gear) revived = gear end
function start()
  HideHog(B[1]); wait(10)
  probe("hidden", IsHogHidden(B[1]))
  probe("hidden_x", GetX(B[1]))
  nextTurn()
  probe("hidden_is_passed_over", CurrentHedgehog == B[2])
  RestoreHog(B[1]); wait(10)
  probe("restored_x", GetX(B[1]))
  SetEffect(B[1], heFrozen, 199999)
  AddGear(GetX(B[1]), GetY(B[1]), gtGrenade, 0, 0, 0, 1)
  wait(100)
  probe("frozen_damage_hp", damage)
  SetEffect(A[1], heResurrectable, 1)
  SetHealth(A[1], 0)
  nextTurn()
  probe("revived", revived == A[1])
  probe("revived_health", GetHealth(A[1]))
  probe("fuse", GetAmmoTimer(A[1], amBazooka))
  SkipTurn(); wait(100)
  probe("skips", GetTeamStats("A").TurnSkips)
end
