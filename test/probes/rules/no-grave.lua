-- What the resurrector costs with no grave near.
keepBooks()
function start()
  use(amResurrector, 200)
  probe("made", made[gtResurrector])
  probe("still_there", exists(gtResurrector))
  wait(500)
  probe("there_later", exists(gtResurrector))
  probe("ammo", GetAmmoCount(A[1], amResurrector))
  probe("health", GetHealth(A[1]))
  probe("turn_goes_on", TurnTimeLeft > 10000)
end
