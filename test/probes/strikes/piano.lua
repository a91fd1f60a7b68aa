-- A piano's fall and bounces.
PLACES = { { 500, 600 }, { 3500 } }
keepBooks()
function start()
  local piano = AddGear(2000, -1024, gtPiano, 0, 0, 0, 0)
  probeValues("piano", piano)
  wait(1000)
  probe("fall_px", GetY(piano) + 1024)
  local bounces, falling = 0, true
  await(function()
    if went[gtPiano] then return true end
    local _, dy = GetGearVelocity(piano)
    if falling and dy < 0 then
      bounces = bounces + 1
      if bounces == 1 then probe("first_bounce_dur", GameTime - came[gtPiano]); probe("rebound_vel", dy) end
    end
    falling = dy >= 0
  end)
  probe("bounces", bounces)
  local life = GameTime - came[gtPiano]
  probe("life_in_range", life > 18000 and life < 23000)
  probe("hog_lives", GetX(A[1]) ~= nil)
  probe("clock", TurnTimeLeft)
end
