-- How far a thrown gear gets before it can hit its own hog.
PLACES = { { 1000 }, { 3500 } }
keepBooks()
function init() EnableGameFlags(gfInfAttack) end

function start()
  HogTurnLeft(A[1], false)
  for _, throw in ipairs({ { "up", 0 }, { "slanting", 512 }, { "level", 1024 } }) do
    latest[gtGrenade] = nil
    take(amGrenade, throw[2])
    hold(gmAttack, 400)
    await(function() return latest[gtGrenade] end)
    local grenade = latest[gtGrenade]
    await(function() return GetGearCollisionMask(grenade) == 0xFFFF end)
    probe(throw[1] .. "_across", GetX(grenade) - GetX(A[1]))
    probe(throw[1] .. "_down", GetY(grenade) - GetY(A[1]))
    DeleteGear(grenade)
    wait(1000)
  end
end
