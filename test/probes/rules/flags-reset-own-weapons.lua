-- gfResetWeps gives each store back what onNewAmmoStore put into it.
function init() EnableGameFlags(gfResetWeps) end
function onNewAmmoStore(team) SetAmmo(amGrenade, team + 2, 0, 0, 0) end
function start()
  AddAmmo(A[1], amGrenade, 7)
  nextTurn(); nextTurn()
  probe("first_team", GetAmmoCount(A[1], amGrenade))
  probe("second_team", GetAmmoCount(B[1], amGrenade))
end
