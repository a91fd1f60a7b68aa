-- Elasticity and friction at each level of bounciness.
function init() EnableGameFlags(gfInfAttack, gfInvulnerable) end
keepBooks()
function start()
  for _, each in ipairs({ { "grenade", amGrenade, gtGrenade }, { "mine", amMine, gtMine } }) do
    local name, ammo, kind = unpack(each)
    for level = 1, 5 do
      AddAmmo(A[1], ammo, 2); SetWeapon(ammo); wait(100)
      ParseCommand("+precise"); wait(10)
      ParseCommand("timer " .. level); wait(10)
      ParseCommand("-precise"); wait(10)
      hold(gmAttack, 300); wait(5)
      probe(name .. level .. "_elasticity_hp", GetGearElasticity(latest[kind]))
      probe(name .. level .. "_friction_hp", GetGearFriction(latest[kind]))
      DeleteGear(latest[kind]); wait(1500)
    end
  end
end
