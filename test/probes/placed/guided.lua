-- The cake, the RC plane and the ballgun under their hog's keys.
PLACES = { { 1000 }, { 500 } }
local made, counts = {}, {}
function init() EnableGameFlags(gfSolidLand, gfInvulnerable) end
function onGearAdd(gear)
  local kind = GetGearType(gear)
  made[kind], counts[kind] = gear, (counts[kind] or 0) + 1
end
local function ready(x, angle)
  SetGearPosition(CurrentHedgehog, x, STAND)
  HogTurnLeft(CurrentHedgehog, false)
  SetGearValues(CurrentHedgehog, angle)
  wait(500)
end
local function finish(name, gear, ammo)
  local hog, began, clock, turn = CurrentHedgehog, GameTime, TurnTimeLeft, turns
  wait(200)
  probe(name .. "_clock_ran", clock - TurnTimeLeft)
  await(function() return not GetX(gear) end)
  probe(name .. "_end_dur", GameTime - began)
  wait(5)
  probe(name .. "_retreat_dur", TurnTimeLeft)
  probe(name .. "_ammo", GetAmmoCount(hog, ammo))
  await(function() return turns > turn end)
  wait(100)
end
function start()
  ready(1000, 512)
  use(amCake)
  wait(3000)
  probe("cake_walked_far", GetX(made[gtCake]) - 1000)
  probe("cake_height_px", FLOOR - GetY(made[gtCake]))
  probe("cake_health_approx", GetHealth(made[gtCake]))
  hold(gmAttack, 20)
  finish("cake", made[gtCake], amCake)

  ready(1500, 512)
  use(amRCPlane)
  local plane = made[gtRCPlane]
  wait(500)
  hold(gmLeft, 100)
  wait(300)
  hold(gmRight, 200)
  wait(500)
  probe("plane_across_far", GetX(plane) - 1500)
  probe("plane_up_far", FLOOR - GetY(plane))
  probe("plane_ang", (GetGearValues(plane)))
  hold(gmAttack, 1)
  wait(5)
  probe("plane_bombs_left", GetHealth(plane))
  probe("bomb_kick", (GetGearVelocity(made[gtAirBomb])))
  SetTimer(plane, 100)
  finish("plane", plane, amRCPlane)
  probe("plane_flames", counts[gtFlame])

  ready(2500, 512)
  use(amBallgun)
  finish("ballgun", made[gtBallGun], amBallgun)
  probe("balls", counts[gtBall])
end
