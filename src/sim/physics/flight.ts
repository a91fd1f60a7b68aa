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
import {
  awaitNextGlance,
  bounceOffEnd,
  bounceOffSide,
  glance,
  glances,
  hasRolledOut,
  headingOf,
  speedOf,
} from './rebound.js';
import { meetWater } from './water.js';

export const REST_SPEED = 0.02;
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

export const windOn = (world: World, gear: Gear): number =>
  world.kindOf(gear).windborne?.(gear) ? world.environment.wind : 0;

/** What gfMoreWind adds to the speed of a gear in the air. */
export const moreWindOn = (world: World, gear: Gear): number =>
  world.rules.flags & Flag.MoreWind ? world.environment.wind / Math.max(gear.density, 1) : 0;

const dropsPlumb = (world: World, gear: Gear) => gear.dx === 0 && world.kindOf(gear).plumb === true;

/** Turns the gear's velocity away from what it touches. True if that holds it against gravity. */
function rebound(world: World, gear: Gear): boolean {
  const { dx, dy, friction } = gear;
  const end = headingOf(dy);
  const side = headingOf(dx);
  const hitsEnd = touchesEnd(world, gear, end);
  const hitsSide = !dropsPlumb(world, gear) && touchesSide(world, gear, side);
  const rubber =
    (hitsEnd && touchesRubber(world, gear, 0, end)) || (hitsSide && touchesRubber(world, gear, side, 0));
  const springy = rubber && !world.kindOf(gear).dull && Math.abs(hitsSide ? dx : dy) > RUBBER_MIN_SPEED;
  const elasticity = springy ? RUBBER_ELASTICITY : gear.elasticity;
  // Even a shell bounces off rubber.
  if (!springy && (hitsEnd || hitsSide)) gear.state |= State.Collision;
  if (gear.advBounce === 1) {
    // What touches the edges behind it counts towards a slope too.
    const anySide = hitsSide ? side : touchesSide(world, gear, -side) ? -side : 0;
    const anyEnd = hitsEnd ? end : anySide !== 0 && touchesEnd(world, gear, -end) ? -end : 0;
    if (glances(gear, anySide, anyEnd)) {
      glance(gear, anySide, anyEnd, elasticity, friction);
      if (!springy) gear.state |= State.Collision;
      return true;
    }
  }
  const onIce = hitsEnd && end === 1 && standsOn(world, gear, 'ice');
  if (hitsEnd) bounceOffEnd(gear, elasticity, onIce ? 1 - (1 - friction) * ICE_GRIP : friction);
  if (hitsSide) bounceOffSide(gear, elasticity);
  return hitsEnd;
}

function comesToRest(world: World, gear: Gear, held: boolean): boolean {
  if (speedOf(gear) >= REST_SPEED) return false;
  const gravity = gravityOn(world, gear);
  if (gravity === 0) return true;
  return held && (world.kindOf(gear).stopsShort || hasRolledOut(gear, gravity)) && isSupported(world, gear);
}

/**
 * One tick of falling, bouncing and rolling. Sets Collision on contact, and Moving until the gear
 * is at rest. False if the gear drowned or is gone, so that its own routine should stop.
 */
export function fly(world: World, gear: Gear): boolean {
  gear.state &= ~State.Collision;
  if (world.kindOf(gear).windborne?.(gear)) gear.dx += world.environment.wind;
  else if (Math.abs(gear.dy) > REST_SPEED && !dropsPlumb(world, gear)) {
    if (world.turn.clockTicks > 0) gear.dx += moreWindOn(world, gear);
  }
  gear.dx = clamp(gear.dx, -MAX_SPEED, MAX_SPEED);
  gear.dy = clamp(gear.dy, -MAX_SPEED, MAX_SPEED);
  noticeLeavingThrower(world, gear);
  const held = !isInTheClear(world, gear) && rebound(world, gear);
  awaitNextGlance(gear, 1);
  if (!held) gear.dy += gravityOn(world, gear);
  if (comesToRest(world, gear, held)) {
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
