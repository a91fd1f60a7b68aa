-- A rope that catches nothing costs nothing, and one that is let go early is gone at once.
keepBooks()
function start()
  take(amRope, 300)
  local fired = GameTime
  hold(gmAttack, 600)
  probe("miss_dur", went[gtRope] - fired)
  probe("ammo", GetAmmoCount(A[1], amRope))
  wait(500)
  fired = GameTime
  hold(gmAttack, 100)
  wait(600)
  probe("let_go_dur", went[gtRope] - fired)
  hold(gmDown, 2000)
  probe("lowest_aim_ang", (GetGearValues(A[1])))
  toss(B[1], 1200, STAND)
  wait(500)
  hold(gmAttack, 400)
  probe("catches_hog", exists(gtRope))
  probe("ammo_after_hog", GetAmmoCount(A[1], amRope))
  wait(100)
  probe("holds_hog", exists(gtRope))
end
