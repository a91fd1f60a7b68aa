-- What is dropped takes the hog's speed, divided by its density. The saucer can fire it instead.
keepBooks()
function init() EnableGameFlags(gfInfAttack) end
function drop(name, ammo, kind, keys)
  take(ammo, 700)
  toss(A[1], 1000, 600, 200000, -100000)
  wait(10)
  hold(keys, 2)
  probeKick(name, latest[kind])
  probe(name .. "_ahead_px", GetX(latest[kind]) - GetX(A[1]))
  probe(name .. "_ammo", GetAmmoCount(A[1], ammo))
  DeleteGear(latest[kind])
  wait(10)
end
function start()
  use(amJetpack)
  hold(gmUp, 500)
  drop("grenade", amGrenade, gtGrenade, gmLJump)
  drop("shell", amBazooka, gtShell, gmLJump)
  drop("dynamite", amDynamite, gtDynamite, gmLJump)
  drop("mine", amMine, gtMine, gmLJump)
  drop("fired", amGrenade, gtGrenade, gmLJump + gmPrecise)
end
