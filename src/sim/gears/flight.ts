import { clamp } from '../angles.js';
import { Flag, State } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { crossBoundaries } from './boundaries.js';
import {
  isInTheClear,
  isSupported,
  noticeLeavingThrower,
  standsOn,
  touchesEnd,
  touchesRubber,
  touchesSide,
} from './collision.js';
import { meetWater } from './water.js';

export const REST_SPEED = 0.02;
export const LEAST_HOP_SPEED = 1e-9;
/** Anything faster is reflected by a slope, as by a surface at 45 degrees. */
export const GLANCING_SPEED = 0.2;
/** Edges are tested a pixel at a time, so nothing may cross much more than that in a tick. */
export const MAX_SPEED = 1.9;
/** Without gravity, a missile could fly between wrapping edges for ever. */
export const MAX_FLIGHT_TICKS = 60000;
/** The share of its usual friction that slows a gear on ice. */
const ICE_GRIP = 0.1;
const RUBBER_ELASTICITY = 0.9;
const RUBBER_MIN_SPEED = 0.1;

export const gravityOn = (world: World, gear: Gear): number =>
  gear.state & State.NoGravity ? 0 : world.environment.gravity;

/** What gfMoreWind adds to the speed of a gear in the air. */
export const moreWindOn = (world: World, gear: Gear): number =>
  world.rules.flags & Flag.MoreWind ? world.environment.wind / Math.max(gear.density, 1) : 0;

/** For a gear that has hit a floor or ceiling: the side on which it meets a slope to glance off, or 0. */
function slopeSide(world: World, gear: Gear, end: number, sideHit: number): number {
  const { dx, dy } = gear;
  if (world.kindOf(gear).square || (end === 1 && Math.abs(dx) + dy <= GLANCING_SPEED)) return 0;
  const behind = dx < 0 ? 1 : -1;
  return sideHit || (Math.abs(dy) > Math.abs(dx) && touchesSide(world, gear, behind) ? behind : 0);
}

/** Turns the gear's velocity away from what it touches. True if that is the floor. */
function rebound(world: World, gear: Gear): boolean {
  const { dx, dy, friction } = gear;
  const end = dy < 0 ? -1 : 1;
  const side = dx < 0 ? -1 : 1;
  const hitsEnd = touchesEnd(world, gear, end);
  const hitsSide = (dx !== 0 || hitsEnd) && touchesSide(world, gear, side);
  if (!hitsEnd && !hitsSide) return false;
  const rubber =
    (hitsEnd && touchesRubber(world, gear, 0, end)) || (hitsSide && touchesRubber(world, gear, side, 0));
  const springy = rubber && !world.kindOf(gear).dull && Math.abs(hitsSide ? dx : dy) > RUBBER_MIN_SPEED;
  const elasticity = springy ? RUBBER_ELASTICITY : gear.elasticity;
  // Even a shell bounces off rubber.
  if (!springy) gear.state |= State.Collision;
  const onFloor = hitsEnd && end === 1;
  const slope = hitsEnd ? slopeSide(world, gear, end, hitsSide ? side : 0) : 0;
  if (slope !== 0) {
    gear.dx = -slope * end * dy * elasticity * friction;
    gear.dy = -slope * end * dx * elasticity;
    return onFloor;
  }
  if (hitsEnd) {
    gear.dx *= onFloor && standsOn(world, gear, 'ice') ? 1 - (1 - friction) * ICE_GRIP : friction;
    // A gear that slides does so in tiny hops, and rubs only in every other tick.
    gear.dy = -dy * elasticity || -end * LEAST_HOP_SPEED;
  }
  if (hitsSide) {
    gear.dx *= -elasticity;
    gear.dy *= elasticity;
  }
  return onFloor;
}

/**
 * One tick of falling, bouncing and rolling. Sets Collision on contact, and Moving until the gear
 * is at rest. False if the gear drowned or is gone, so that its own routine should stop.
 */
export function fly(world: World, gear: Gear): boolean {
  gear.state &= ~State.Collision;
  if (world.kindOf(gear).windborne?.(gear)) gear.dx += world.environment.wind;
  else if (Math.abs(gear.dy) > REST_SPEED && !(gear.dx === 0 && world.kindOf(gear).plumb)) {
    if (world.turn.clockTicks > 0) gear.dx += moreWindOn(world, gear);
  }
  gear.dx = clamp(gear.dx, -MAX_SPEED, MAX_SPEED);
  gear.dy = clamp(gear.dy, -MAX_SPEED, MAX_SPEED);
  noticeLeavingThrower(world, gear);
  const onFloor = !isInTheClear(world, gear) && rebound(world, gear);
  if (!onFloor) gear.dy += gravityOn(world, gear);
  const slow = gear.dx * gear.dx + gear.dy * gear.dy < REST_SPEED * REST_SPEED;
  if (slow && (onFloor || gravityOn(world, gear) === 0 || (gear.dy < 0 && isSupported(world, gear)))) {
    gear.dx = gear.dy = 0;
    gear.state &= ~State.Moving;
  } else {
    world.gears.unsettle(gear);
    gear.state |= State.Moving;
    gear.x += gear.dx;
    gear.y += gear.dy;
    crossBoundaries(world, gear);
  }
  return world.gears.has(gear) && !meetWater(world, gear) && world.gears.has(gear);
}

/** One tick of `fly` for a gear that ends on contact. True if it has struck, or can never do so. */
export function flyUntilStruck(world: World, gear: Gear): boolean {
  if (!fly(world, gear)) return false;
  const adrift = !(gear.state & State.Moving) || ++gear.flightTicks > MAX_FLIGHT_TICKS;
  return adrift || (gear.state & State.Collision) !== 0;
}

/** Like `flyUntilStruck`, for a gear that holds itself up. */
export function glideUntilStruck(world: World, gear: Gear): boolean {
  const weightless = gear.state & State.NoGravity;
  gear.state |= State.NoGravity;
  const struck = flyUntilStruck(world, gear);
  if (!weightless) gear.state &= ~State.NoGravity;
  return struck;
}

export function sleepIfAtRest(world: World, gear: Gear): void {
  if (!(gear.state & State.Moving)) world.gears.sleep(gear);
}

/** Gives a gear a new velocity, and wakes it. */
export function launch(world: World, gear: Gear, dx: number, dy: number): void {
  world.gears.unsettle(gear);
  gear.dx = dx;
  gear.dy = dy;
  gear.state |= State.Moving;
}
