-- The reach and fuse of the sticky mine, and how the air mine drifts, chases and is stunned.
PLACES = { { 500 }, { 3000 } }
local damage
function init() EnableGameFlags(gfSolidLand) end
function onGearDamage(gear, amount) if gear == B[1] then damage = amount end end
local function isLit(gear) return band(GetState(gear), gstAttacking) ~= 0 end
local function fuse(gear)
  await(function() return isLit(gear) end)
  local lit = GameTime
  await(function() return not GetX(gear) end)
  return GameTime - lit
end
function start()
  local mine = AddGear(2953, 1497, gtSMine, gsttmpFlag, 0, 0, 0)
  wait(1000)
  probe("sticky_lit_at_47", isLit(mine))
  probe("sticky_height_px", FLOOR - GetY(mine))
  DeleteGear(mine)
  probe("sticky_fuse_dur", fuse(AddGear(2956, 1497, gtSMine, gsttmpFlag, 0, 0, 0)))
  probe("sticky_damage_hp", damage)
  PlaceGirder(2000, 1200, 4)
  mine = AddGear(2000, 1300, gtSMine, 0, 0, -600000, 0)
  wait(1000)
  probe("sticky_under_girder_px", GetY(mine) - 1200)

  mine = AddGear(1500, 1000, gtAirMine, gsttmpFlag, 400000, 0, 0)
  local angle, power, fuseTicks = GetGearValues(mine)
  probe("air_angle", angle)
  probe("air_power", power)
  probe("air_wd_timer", fuseTicks)
  probe("air_pos", GetGearPos(mine))
  wait(3000)
  probe("air_drift_px", GetX(mine) - 1500)
  probe("air_sink_px", GetY(mine) - 1000)
  Explode(GetX(mine) - 40, GetY(mine), 30)
  wait(1000)
  probe("air_stunned", GetTag(mine))
  probe("air_stun_left_dur", GetFlightTime(mine))
  DeleteGear(mine)
  SetGearPosition(B[1], 3000, STAND)
  wait(500)
  mine = AddGear(3000, 1310, gtAirMine, gsttmpFlag, 0, 0, 0)
  wait(1000)
  probe("air_moved_at_181", GetY(mine) - 1310)
  DeleteGear(mine)
  mine = AddGear(3000, 1320, gtAirMine, gsttmpFlag, 0, 0, 0)
  wait(1500)
  probe("air_at_chase_speed", select(2, GetGearVelocity(mine)) > 95000 and select(2, GetGearVelocity(mine)) < 105000)
  probe("air_fuse_dur", fuse(mine))
  probe("air_damage_near_20", damage >= 16 and damage <= 24)

  nextTurn()
  for _, gap in ipairs({ 900, 1100 }) do
    SetGearPosition(A[1], 2500, STAND)
    SetGearPosition(B[1], 500, STAND)
    mine = AddGear(2500, 1330, gtAirMine, gsttmpFlag, 0, 0, 0)
    await(function() return GetY(mine) > 1331 end)
    if gap == 900 then probe("air_waits_gap", TurnTime - TurnTimeLeft) end
    SetGearPosition(A[1], 2500 + gap, STAND)
    wait(1000)
    probe("air_follows_at_" .. gap, GetX(mine) > 2530)
    DeleteGear(mine)
  end
end
