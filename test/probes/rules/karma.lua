-- gfKarma and gfInfAttack.
function init() EnableGameFlags(gfKarma, gfInfAttack) end
function start()
  use(amBazooka, 1500); wait(100)
  probe("clock_runs_on", TurnTimeLeft > 60000)
  wait(3000)
  SetGearPosition(A[1], 3000, STAND)
  local before = GetHealth(A[1])
  SetGearPosition(B[1], 2000, STAND); wait(100)
  AddGear(2000, STAND, gtGrenade, 0, 0, 0, 1)
  nextTurn()
  probe("victim_health_hp", GetHealth(B[1]))
  probe("karma_hp", before - GetHealth(A[1]))
end
