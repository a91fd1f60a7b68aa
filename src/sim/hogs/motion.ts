/** How a hog moves when nobody steers it: falling, landing and sliding. */
import { clamp } from '../angles.js';
import { LEAST_SPEED } from '../fixed-point.js';
import { crossBoundaries } from '../physics/boundaries.js';
import {
  isInTheClear,
  isSupported,
  pixel,
  standsOn,
  touchesEnd,
  touchesRubber,
} from '../physics/collision.js';
import { gravityOn, MAX_SPEED, moreWindOn } from '../physics/flight.js';
import { hurt } from '../physics/impact.js';
import { alertSensors } from '../physics/placement.js';
import { isInWater } from '../physics/water.js';
import { State } from '../names.js';
import type { Gear, Hog } from '../state.js';
import type { World } from '../world.js';
import { isEndBlockedAt, isSideBlockedAt, squeezeOut, strikesEnd, strikesSide } from './contact.js';

const SAFE_LANDING_SPEED = 0.4;
const FALL_DAMAGE_PER_SPEED = 70;
/** A jump that lands slower than this sticks, where any other landing slides on. */
const JUMP_STICKS_BELOW = 0.55;
const STOP_SPEED = 0.03;
/** A slide that is slower than these mounts no step, and doesn't rebound from a wall. */
const MOUNTING_SPEED = 0.01;
const REBOUND_SPEED = 0.02;
/** The share of its usual friction that slows a hog on ice. */
const ICE_GRIP = 0.5;
const RUBBER_ELASTICITY = 0.9;
const RUBBER_MIN_SPEED = 0.15;
/** The speed that a sliding hog keeps when it mounts a step of 1, 2, ... pixels. */
const KEPT_ON_STEP = [0.96, 0.93, 0.9, 0.87, 0.84];
const WEIGHT_IN_WATER = 0.5;
const DRAG_IN_WATER = 0.999;
/** gfMoreWind carries a hog that is hurt, or faster than this. */
const WINDBORNE_SPEED = 0.55;
/** More than a hog moves in a tick, and then looks for ground. */
const CLEARANCE_PX = 4;
const JUMPING = State.HHJumping | State.HHHJump;

/** Whether a hog has more than the trace of speed that `haltSideways` leaves it. */
export const movesSideways = (hog: Gear): boolean => Math.abs(hog.dx) > LEAST_SPEED;

/** A hog that is halted in the air creeps on the way that it was headed, which may cross into the next pixel. */
export function haltSideways(hog: Hog): void {
  hog.dx = hog.dx < 0 || (hog.dx === 0 && hog.facingLeft) ? -LEAST_SPEED : LEAST_SPEED;
}

/** A hog looks where it is going, except in a back flip. */
export function faceAhead(hog: Gear): void {
  if (movesSideways(hog) && !(hog.state & State.HHHJump)) hog.facingLeft = hog.dx < 0;
}

function feelFall(world: World, hog: Hog): void {
  const excess = hog.dy - SAFE_LANDING_SPEED;
  if (excess > 0) hurt(world, hog, 1 + Math.floor(excess * FALL_DAMAGE_PER_SPEED));
}

const springsOff = (world: World, hog: Hog) => hog.dy > RUBBER_MIN_SPEED && standsOn(world, hog, 'bouncy');

function fall(world: World, hog: Hog, clear: boolean): void {
  if (!clear && hog.dy < 0 && strikesEnd(world, hog, -1)) hog.dy = 0;
  hog.state |= State.Moving;
  const diving = hog.state & State.Submersible && isInWater(world, hog);
  hog.dy += gravityOn(world, hog) * (diving ? WEIGHT_IN_WATER : 1);
  if (diving) [hog.dx, hog.dy] = [hog.dx * DRAG_IN_WATER, hog.dy * DRAG_IN_WATER];
  const windborne = hog.damage > 0 || Math.abs(hog.dx) + Math.abs(hog.dy) > WINDBORNE_SPEED;
  if (windborne) hog.dx += moreWindOn(world, hog);
}

/** One tick on the ground, which ends a jump or a fall, and slows a slide. */
function slide(world: World, hog: Hog): void {
  const onIce = standsOn(world, hog, 'ice');
  if (springsOff(world, hog)) {
    hog.dy *= -RUBBER_ELASTICITY;
  } else {
    if (hog.state & JUMPING && !onIce && Math.abs(hog.dx) + hog.dy < JUMP_STICKS_BELOW) hog.dx = 0;
    feelFall(world, hog);
    hog.state &= ~JUMPING;
    hog.dy = 0;
  }
  if (hog.state & State.Moving) hog.dx *= onIce ? 1 - (1 - hog.friction) * ICE_GRIP : hog.friction;
}

/** Lifts a sliding hog onto the step ahead of it. False if that is too high, or has no headroom. */
function mountStep(world: World, hog: Hog, side: number): boolean {
  const [ahead, x, y] = [
    pixel(hog.x + side - hog.dx),
    pixel(hog.x) + side - Math.trunc(hog.dx),
    pixel(hog.y),
  ];
  for (let rise = 1; rise <= KEPT_ON_STEP.length; rise++) {
    if (isSideBlockedAt(world, hog, side, ahead, y - rise)) continue;
    if (isEndBlockedAt(world, hog, -1, x, y - rise)) continue;
    hog.x += hog.dx;
    hog.y -= rise;
    hog.dx *= KEPT_ON_STEP[rise - 1]!;
    return true;
  }
  return false;
}

function meetWall(world: World, hog: Hog, side: number, airborne: boolean): void {
  if (!airborne && Math.abs(hog.dx) > MOUNTING_SPEED && mountStep(world, hog, side)) return;
  if (!airborne && Math.abs(hog.dx) <= REBOUND_SPEED) hog.dx = 0;
  else hog.dx *= touchesRubber(world, hog, side, 0) ? -RUBBER_ELASTICITY : -hog.elasticity;
}

function stop(world: World, hog: Hog): void {
  // A step that the hog has mounted at its last gasp may leave it above the ground.
  for (
    let px = 0;
    px < KEPT_ON_STEP.length + 1 && gravityOn(world, hog) !== 0 && !isSupported(world, hog);
    px++
  )
    hog.y++;
  hog.dx = hog.dy = 0;
  hog.state &= ~State.Moving;
}

/** A hog on its way down drops the last pixel at once, so a slide down a gentle slope is not a series of falls. */
function hugGround(world: World, hog: Hog): void {
  if (hog.dy < 0 || strikesEnd(world, hog, 1) || !touchesEnd(world, hog, 1, 1) || springsOff(world, hog))
    return;
  feelFall(world, hog);
  hog.dy = 0;
  hog.y++;
}

/** One tick of a hog that flies, slides or has lost its footing. */
export function tumble(world: World, hog: Hog): void {
  world.gears.unsettle(hog);
  hog.dx = clamp(hog.dx, -MAX_SPEED, MAX_SPEED);
  hog.dy = clamp(hog.dy, -MAX_SPEED, MAX_SPEED);
  const fromX = pixel(hog.x);
  const fromY = pixel(hog.y);
  const clear = hog.dy !== 0 && isInTheClear(world, hog, CLEARANCE_PX);
  if (!clear && hog.dy >= 0) squeezeOut(world, hog);
  const airborne = clear || hog.dy < 0 || !isSupported(world, hog);
  if (airborne) fall(world, hog, clear);
  else slide(world, hog);
  const side = hog.dx < 0 ? -1 : 1;
  if (!clear && movesSideways(hog) && hog.state & State.Moving && strikesSide(world, hog, side))
    meetWall(world, hog, side, airborne);
  faceAhead(hog);
  const grounded = !airborne || gravityOn(world, hog) === 0;
  if (grounded && Math.abs(hog.dx) + Math.abs(hog.dy) < STOP_SPEED) return stop(world, hog);
  hog.state |= State.Moving;
  hog.x += hog.dx;
  hog.y += hog.dy;
  if (crossBoundaries(world, hog) || !clear) hugGround(world, hog);
  if (pixel(hog.x) !== fromX || pixel(hog.y) !== fromY) alertSensors(world, hog);
}
