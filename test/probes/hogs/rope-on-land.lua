-- A hog on the ground stays put when its rope catches, and one that climbs into a roof sticks there.
PLACES = { { 1000 }, { 3300 } }
function init()
  beam(900, 1200, 1400, 1200)
  beam(1100, 1300, 1100, FLOOR)
end
function start()
  take(amRope, 200)
  hold(gmAttack, 500)
  wait(500)
  probe("caught_x", GetX(A[1]))
  probe("caught_height", FLOOR - GetY(A[1]))
  hold(gmUp, 200)
  hold(gmRight, 3000)
  probePlace("against_the_wall")
  hold(gmUp, 3000)
  probePlace("climbed")
end
