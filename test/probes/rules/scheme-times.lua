-- The scheme's clocks, and its share of damage.
keepBooks()
function init() TurnTime, Ready, GetAwayTime, DamagePercent = 20000, 2000, 200, 125 end
function start()
  probe("ready_dur", ReadyTimeLeft)
  probe("clock", TurnTimeLeft)
  wait(2500)
  probe("clock_after_ready_dur", TurnTimeLeft)
  AddGear(GetX(B[1]) - 3, GetY(B[1]) - 3, gtGrenade, 0, 0, 0, 1); wait(3)
  probe("blast_damage", taken[B[1]])
  probeKick("blast", B[1])
  wait(5000)
  SetGearPosition(B[1], 1022, STAND); SetHealth(B[1], 300); wait(500)
  local before = taken[B[1]]
  use(amWhip); wait(2)
  probe("whip_damage", taken[B[1]] - before)
  probeKick("whip", B[1])
  wait(400)
  probe("retreat_dur", TurnTimeLeft)
  wait(4000)
  before = taken[B[1]]
  SetGearPosition(B[1], 3000, 1000); wait(1500)
  probe("fall_hp", taken[B[1]] - before)
end
