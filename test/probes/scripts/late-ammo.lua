-- The switch is paid for a tick after its use, and a gun with a shot left just before the next turn.
local at = {}
function onHogAttack() at.attack = GameTime end
function onUsedAmmo() at.used = GameTime end
function onEndTurn() at.count = GetAmmoCount(A[1], amShotgun) end
PLACES = { { 1000, 900 }, { 3000 } }
function start()
  use(amSwitch)
  wait(100)
  probe("switch_paid_after", at.used - at.attack)
  ParseCommand("+left")
  wait(2)
  ParseCommand("-left")
  use(amShotgun)
  wait(2000)
  EndTurn(true)
  await(function() return turns == 2 end)
  probe("gun_paid_before_dur", GameTime - at.used)
  probe("count_at_the_end", at.count)
  probe("count_after", GetAmmoCount(A[1], amShotgun))
end
