-- A cleaver's damage by speed and how it sticks, and the creeper's fuse.
PLACES = { { 500 }, { 3000 } }
local damage
function onGearDamage(gear, amount) if gear == B[1] then damage = damage or amount end end
function start()
  SetState(B[1], gstNotKickable)
  for _, speed in ipairs({ 300000, 600000, 1000000 }) do
    damage = nil
    local knife = AddGear(2960, 1478, gtKnife, gstMoving, speed, 0, 0)
    wait(200)
    probe("cut_" .. speed .. "_hp", damage)
    DeleteGear(knife)
    wait(500)
  end
  local knife = AddGear(2200, 1400, gtKnife, gstMoving, 0, 300000, 0)
  wait(1500)
  probe("stuck_height_px", FLOOR - GetY(knife))
  probe("stuck_radius", GetGearRadius(knife))
  SetHealth(A[1], 500)
  local creeper = AddGear(750, 1490, gtCreeper, gsttmpFlag, 0, 0, 0)
  await(function() return band(GetState(creeper), gstAttacking) ~= 0 end)
  local lit = GameTime
  probe("creeper_lit_within_100", GetX(creeper) - 500 < 100)
  SetGearValues(creeper, nil, nil, 3000)
  SetGearPosition(A[1], 2500, STAND)
  await(function() return band(GetState(creeper), gstAttacking) == 0 end)
  probe("creeper_gives_up_dur", GameTime - lit)
  SetGearPosition(creeper, 2520, 1490)
  SetGearVelocity(creeper, 0, 0)
  await(function() return band(GetState(creeper), gstAttacking) ~= 0 end)
  lit = GameTime
  await(function() return not GetX(creeper) end)
  probe("creeper_fuse_dur", GameTime - lit)
end
