-- The hog effects that scripts can set.
PLACES = { { 1000 }, { 1400, 1800, 2200, 2600 } }
keepBooks()
local revived = 0
function onGearResurrect() revived = revived + 1 end
function start()
  SetEffect(A[1], heArtillery, 1)
  hold(gmRight, 1000); probe("rooted_x", GetX(A[1]))
  hold(gmLJump, 1); wait(300); probe("rooted_jump_px", GetX(A[1]) - 1000); wait(2000)
  SetEffect(B[1], heInvulnerable, 1)
  AddGear(1370, STAND - 20, gtGrenade, 0, 0, 0, 1); wait(3)
  probeKick("invulnerable", B[1])
  SetEffect(B[2], hePoisoned, 12)
  SetEffect(B[3], heResurrectable, 1); SetEffect(B[3], hePoisoned, 5); SetHealth(B[3], 0)
  SetEffect(B[4], hePoisoned, 5); SetEffect(B[4], heInvulnerable, 1)
  nextTurn()
  probe("invulnerable_health", GetHealth(B[1]))
  probe("poisoned_health", GetHealth(B[2]))
  probe("revived", revived)
  probe("revived_health", GetHealth(B[3]))
  probe("revived_poison", GetEffect(B[3], hePoisoned))
  probe("still_resurrectable", GetEffect(B[3], heResurrectable))
  probe("invulnerable_poisoned_health", GetHealth(B[4]))
  probe("still_rooted", GetEffect(A[1], heArtillery))
  probe("shield_in_own_teams_turn", GetEffect(B[4], heInvulnerable))
  nextTurn()
  probe("shield_after_it", GetEffect(B[4], heInvulnerable))
end
