import { lengthOf } from '../angles.js';
import { State } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { isInSideSea } from './boundaries.js';
import { pixel } from './collision.js';

export const SINK_PX_PER_TICK = 0.06;
const VISIBLE_DEPTH_PX = 129;
const SIDE_SEA_TICKS = 5000;
const DIVE_DEPTH_PX = 1024;
const SKIP_MIN_SPEED = 0.5;
const SKIP_MIN_SLOPE = 1.9;
const SKIP_SPEED_KEPT = 0.87;

export const isInWater = (world: World, gear: Gear): boolean =>
  pixel(gear.y) + gear.radius > world.environment.waterLine || isInSideSea(world, gear.x, gear.radius);

/** Lets a gear that has reached the water skip off it, or start to drown. True if it drowns. */
export function meetWater(world: World, gear: Gear): boolean {
  return isInWater(world, gear) && enterWater(world, gear);
}

function enterWater(world: World, gear: Gear): boolean {
  if (gear.state & State.Submersible && gear.y < world.environment.waterLine + DIVE_DEPTH_PX) return false;
  const [across, down] = [Math.abs(gear.dx), Math.abs(gear.dy)];
  const shallow =
    !isInSideSea(world, gear.x, gear.radius) && gear.y < world.environment.waterLine + gear.radius + 8;
  if (shallow && lengthOf(across, down) > SKIP_MIN_SPEED && across > SKIP_MIN_SLOPE * down) {
    if (gear.dy < 0) return false;
    gear.dx *= SKIP_SPEED_KEPT;
    gear.dy *= -SKIP_SPEED_KEPT;
    world.raise('GearWaterSkip', gear.id);
    return false;
  }
  world.gears.unsettle(gear);
  gear.state = (gear.state | State.Drowning) & ~(State.HHDriven | State.Attacking);
  gear.flightTicks = 0;
  if (gear.id === world.turn.hog) world.turn.clockTicks = 0;
  return true;
}

/** Below this, a gear that sinks is out of sight. */
export const sunkenLevel = (world: World, gear: Gear): number =>
  world.environment.waterLine + VISIBLE_DEPTH_PX + 2 * gear.radius;

export function sink(world: World, gear: Gear): void {
  world.gears.unsettle(gear);
  const atSide = isInSideSea(world, gear.x, gear.radius);
  const outwards = gear.x < world.land.bounds.width / 2 ? -1 : 1;
  gear.x += (atSide ? outwards : gear.dx) * SINK_PX_PER_TICK;
  gear.y += SINK_PX_PER_TICK;
  const outOfSight = gear.y > sunkenLevel(world, gear);
  if (!outOfSight && !(atSide && ++gear.flightTicks >= SIDE_SEA_TICKS)) return;
  world.removeGear(gear);
}
