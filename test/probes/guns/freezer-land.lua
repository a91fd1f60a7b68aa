-- What the freezer does to things on the ground and to water, and how long its fuel lasts.
PLACES = { { 1000 }, { 3000 } }
keepBooks()
local function frozen(gear) return band(GetState(gear), gstFrozen) ~= 0 end
function init() EnableGameFlags(gfInfAttack) end
function start()
  local mine = AddGear(1110, FLOOR - 3, gtMine, 0, 0, 0, 0)
  local barrel = AddGear(1135, FLOOR - 17, gtExplosives, 0, 0, 0, 0)
  local far = AddGear(1200, FLOOR - 3, gtMine, 0, 0, 0, 0)
  wait(500)
  aimAt(1090)
  use(amIceGun)
  await(function() return frozen(mine) or went[gtIceGun] end)
  probe("mine_after_gap", GameTime - came[gtIceGun])
  wait(100)
  probe("barrel_frozen", frozen(barrel))
  probe("barrel_health", GetHealth(barrel))
  probe("mine_health", GetHealth(mine))
  probe("far_frozen", frozen(far))
  hold(gmAttack, 1); wait(10)
  probe("attack_stops_it", went[gtIceGun] ~= nil)
  SetGravity(0); SetGearPosition(A[1], 100, 1980); wait(500)
  aimAt(2048)
  use(amIceGun); wait(1500)
  local left, top = 1, 2047
  while not TestRectForObstacle(left, top, left, top, true) do left = left + 1 end
  while TestRectForObstacle(left + 5, top, left + 5, top, true) do top = top - 1 end
  probe("floe_left_far", left)
  probe("floe_height_px", 2047 - top)
  await(function() return went[gtIceGun] end)
  probe("life_dur", went[gtIceGun] - came[gtIceGun])
end
