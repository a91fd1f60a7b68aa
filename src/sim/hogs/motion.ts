/** How a hog moves when nobody steers it: falling, landing and sliding. */
import { clamp } from '../angles.js';
import { crossBoundaries } from '../gears/boundaries.js';
import {
  isInTheClear,
  isSupported,
  pixel,
  standsOn,
  touchesEnd,
  touchesRubber,
  touchesSide,
} from '../gears/collision.js';
import { gravityOn, MAX_SPEED, moreWindOn } from '../gears/flight.js';
import { hurt, push } from '../gears/impact.js';
import { alertSensors } from '../gears/placement.js';
import { isInWater } from '../gears/water.js';
import { State } from '../names.js';
import type { Gear, Hog } from '../state.js';
import type { World } from '../world.js';

const SAFE_LANDING_SPEED = 0.4;
const FALL_DAMAGE_PER_SPEED = 70;
/** A jump that lands slower than this sticks, where any other landing slides on. */
const JUMP_STICKS_BELOW = 0.55;
const STOP_SPEED = 0.03;
/** A turn waits this long for a hog that has come to rest. */
const RECOVERY_TICKS = 151;
const LANDING_PAUSE_TICKS = 350;
/** The share of its usual friction that slows a hog on ice. */
const ICE_GRIP = 0.5;
const RUBBER_ELASTICITY = 0.9;
/** The speed that a sliding hog keeps when it mounts a step of 1, 2, ... pixels. */
const KEPT_ON_STEP = [0.96, 0.93, 0.9, 0.87, 0.84];
const WEIGHT_IN_WATER = 0.5;
const DRAG_IN_WATER = 0.999;
/** gfMoreWind carries a hog that is hurt, or faster than this. */
const WINDBORNE_SPEED = 0.55;
/** More than a hog moves in a tick, and then looks for ground. */
const CLEARANCE_PX = 4;
const JUMPING = State.HHJumping | State.HHHJump;

function land(world: World, hog: Hog): void {
  const speed = hog.dy;
  if (speed > 0.15 && standsOn(world, hog, 'bouncy')) {
    hog.dy *= -RUBBER_ELASTICITY;
    return;
  }
  if (hog.state & JUMPING && Math.abs(hog.dx) + speed < JUMP_STICKS_BELOW) hog.dx = 0;
  hog.state &= ~JUMPING;
  hog.dy = 0;
  if (speed > SAFE_LANDING_SPEED) {
    hurt(world, hog, Math.round(1 + (speed - SAFE_LANDING_SPEED) * FALL_DAMAGE_PER_SPEED));
  }
}

/** A hog that slides into a resting one takes it along. */
function knockOn(world: World, hog: Hog, side: number): boolean {
  if (hog.state & JUMPING || Math.abs(hog.dx) < STOP_SPEED) return false;
  const edge = hog.x + side * hog.radius;
  const ahead = (other: Gear) =>
    other.hog !== null &&
    (other.x - hog.x) * side > hog.radius &&
    Math.abs(other.x - edge) <= other.radius + 1 &&
    Math.abs(other.y - hog.y) <= hog.radius &&
    !(other.state & (State.NotKickable | State.HHDeath)) &&
    !touchesSide(world, other, side);
  const [struck] = world.gears.findSettled(edge - 1, edge + 1, ahead);
  if (!struck) return false;
  push(world, struck, hog.dx, hog.dy / 2);
  return true;
}

function meetWall(world: World, hog: Hog, side: number, airborne: boolean): void {
  if (knockOn(world, hog, side)) return;
  const step = airborne
    ? -1
    : KEPT_ON_STEP.findIndex((_, index) => !touchesSide(world, hog, side, -index - 1));
  if (step >= 0 && !touchesEnd(world, hog, -1, -step)) {
    hog.x += hog.dx;
    hog.y -= step + 1;
    hog.dx *= KEPT_ON_STEP[step]!;
  } else {
    hog.dx *= touchesRubber(world, hog, side, 0) ? -RUBBER_ELASTICITY : -hog.elasticity;
  }
}

function stop(world: World, hog: Hog): void {
  hog.dx = hog.dy = 0;
  hog.state &= ~State.Moving;
  hog.hog.pauseTicks = LANDING_PAUSE_TICKS;
  world.gears.settle(hog);
  const { turn } = world;
  if (!(hog.state & State.HHDriven)) turn.waitTicks = Math.max(turn.waitTicks, RECOVERY_TICKS);
}

export function tumble(world: World, hog: Hog): void {
  world.gears.unsettle(hog);
  hog.state |= State.Moving;
  hog.dx = clamp(hog.dx, -MAX_SPEED, MAX_SPEED);
  hog.dy = clamp(hog.dy, -MAX_SPEED, MAX_SPEED);
  const fromX = pixel(hog.x);
  const fromY = pixel(hog.y);
  const clear = hog.dy !== 0 && isInTheClear(world, hog, CLEARANCE_PX);
  const airborne = clear || hog.dy < 0 || !isSupported(world, hog);
  if (airborne) {
    if (!clear && hog.dy < 0 && touchesEnd(world, hog, -1)) hog.dy = 0;
    const diving = hog.state & State.Submersible && isInWater(world, hog);
    hog.dy += gravityOn(world, hog) * (diving ? WEIGHT_IN_WATER : 1);
    if (diving) [hog.dx, hog.dy] = [hog.dx * DRAG_IN_WATER, hog.dy * DRAG_IN_WATER];
    const windborne = hog.damage > 0 || Math.abs(hog.dx) + Math.abs(hog.dy) > WINDBORNE_SPEED;
    if (windborne) hog.dx += moreWindOn(world, hog);
  } else {
    land(world, hog);
    hog.dx *= standsOn(world, hog, 'ice') ? 1 - (1 - hog.friction) * ICE_GRIP : hog.friction;
  }
  const side = hog.dx < 0 ? -1 : 1;
  if (!clear && hog.dx !== 0 && touchesSide(world, hog, side)) meetWall(world, hog, side, airborne);
  if (hog.dx !== 0 && !(hog.state & State.HHHJump)) hog.facingLeft = hog.dx < 0;
  const grounded = !airborne || gravityOn(world, hog) === 0;
  if (grounded && Math.abs(hog.dx) + Math.abs(hog.dy) < STOP_SPEED) return stop(world, hog);
  hog.x += hog.dx;
  hog.y += hog.dy;
  const nearLand = crossBoundaries(world, hog) || !clear;
  // Hug the ground, so that a slide down a gentle slope is not a series of falls.
  if (nearLand && hog.dy >= 0 && touchesEnd(world, hog, 1, 1) && !isSupported(world, hog)) hog.y += 1;
  if (pixel(hog.x) !== fromX || pixel(hog.y) !== fromY) alertSensors(world, hog);
}
