-- What scripts can read and set on the rope and the birdy, and the saucer's first push from its hover.
keepBooks()
PLACES = { { 1000 }, { 3000 } }
function init() beam(900, 1200, 1300, 1200) end
local function land(x)
  hold(gmAttack, 10)
  wait(10)
  toss(A[1], x, STAND)
  wait(1000)
end
function start()
  take(amRope, 0)
  hold(gmAttack, 500)
  SetGearElasticity(latest[gtRope], 1500000)
  wait(500)
  probe("shortened_height_px", FLOOR - GetY(A[1]))
  SetGearFriction(latest[gtRope], 2000000)
  hold(gmDown, 1500)
  probe("paid_out_length", GetGearElasticity(latest[gtRope]))
  land(2000)

  use(amJetpack)
  wait(1000)
  hold(gmRight, 5)
  probe("first_push_kick", (GetGearVelocity(A[1])))
  wait(20)
  hold(gmRight, 5)
  probe("second_push_kick", (GetGearVelocity(A[1])))
  land(2000)

  use(amBirdy)
  local bird = latest[gtBirdy]
  local function after(name, ticks)
    wait(ticks)
    probe(name .. "_timer", GetTimer(bird))
    probe(name .. "_pos", GetGearPos(bird))
    probe(name .. "_state", GetState(bird))
  end
  after("coming", 1000)
  after("waiting", 1200)
  after("carrying", 500)
  hold(gmUp, 1)
  after("flapping", 100)
  await(function() return GetTimer(bird) > 0 end)
  after("leaving", 300)
end
