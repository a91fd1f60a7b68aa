/** The ways in which gears that fly, sink or count down pass many ticks at once. */
import { clamp } from '../angles.js';
import { Flag, Obstacle, State, WorldEdge } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { LOST_BEYOND_PX } from './boundaries.js';
import { isBlocked, isSupported, maskOf, pixel } from './collision.js';
import { gravityOn, MAX_FLIGHT_TICKS, MAX_SPEED, windOn } from './flight.js';
import type { Coasting } from '../gears/kind.js';
import { awaitNextGlance } from './rebound.js';
import { isInWater, SINK_PX_PER_TICK, sunkenLevel } from './water.js';

const ROUNDING_PX = 0.001;
const LONGEST_ARC_TICKS = 256;
/** Anything shorter is as quick to step. */
const SHORTEST_ARC_TICKS = 3;

/** Whether a gear can go this far in any direction, and meet no portal and no edge of the world. */
export function hasRange(world: World, gear: Gear, rangePx: number): boolean {
  const reach = rangePx + gear.radius + 1;
  const { left, right } = world.land.bounds;
  return (
    world.interceptors.length === 0 &&
    Math.max(Math.abs(gear.x), Math.abs(gear.y)) + reach < LOST_BEYOND_PX &&
    (world.rules.worldEdge === WorldEdge.None || (gear.x - reach > left && gear.x + reach < right))
  );
}

/** No less than how far something gets in the positive direction, at any time within so many ticks. */
const furthest = (speed: number, pull: number, ticks: number) =>
  Math.max(speed * ticks + (Math.max(pull, 0) * ticks * (ticks + 1)) / 2, 0) + ROUNDING_PX;

/**
 * For how many ticks a gear falls freely, with nothing within `marginPx` of its edges.
 * @param wind What each tick adds to its speed across.
 */
export function arcTicks(world: World, gear: Gear, wind: number, marginPx: number, limit: number): number {
  const gravity = gravityOn(world, gear);
  if (gear.settled || gravity === 0 || world.rules.flags & Flag.MoreWind) return 0;
  const dx = clamp(gear.dx, -MAX_SPEED, MAX_SPEED);
  const dy = clamp(gear.dy, -MAX_SPEED, MAX_SPEED);
  const reach = gear.radius + marginPx;
  for (let ticks = Math.min(limit, LONGEST_ARC_TICKS); ticks >= SHORTEST_ARC_TICKS; ticks >>= 2) {
    const left = furthest(-dx, -wind, ticks);
    const right = furthest(dx, wind, ticks);
    const up = furthest(-dy, -gravity, ticks);
    const down = furthest(dy, gravity, ticks);
    if (gear.y + down + reach >= world.environment.waterLine) continue;
    if (!hasRange(world, gear, Math.max(left, right, up, down))) continue;
    const x0 = pixel(gear.x - left - reach);
    const x1 = pixel(gear.x + right + reach);
    const y0 = pixel(gear.y - up - reach);
    const y1 = pixel(gear.y + down + reach);
    if (!isBlocked(world, maskOf(world, gear), gear, x0, y0, x1, y1)) return ticks;
  }
  return 0;
}

/** Each tick is added up by itself, as a step would, since a formula would round otherwise. */
export function passArc(world: World, gear: Gear, wind: number, ticks: number): void {
  const gravity = gravityOn(world, gear);
  let { x, y, dx, dy } = gear;
  for (let tick = 0; tick < ticks; tick++) {
    dx += wind;
    if (Math.abs(dx) > MAX_SPEED) dx = dx < 0 ? -MAX_SPEED : MAX_SPEED;
    if (Math.abs(dy) > MAX_SPEED) dy = dy < 0 ? -MAX_SPEED : MAX_SPEED;
    dy += gravity;
    x += dx;
    y += dy;
  }
  gear.x = x;
  gear.y = y;
  gear.dx = dx;
  gear.dy = dy;
  awaitNextGlance(gear, ticks);
}

const contactOf = (gear: Gear) => gear.state & (State.Moving | State.Collision);
const isLeavingThrower = (gear: Gear) => gear.mask === (Obstacle.all & ~Obstacle.crateOrCurrentHog);

/** For a step that calls `fly`, and does no more while the gear moves and touches nothing. */
export const FLYING: Coasting = {
  ticks: (world, gear, limit) =>
    contactOf(gear) === State.Moving && !isLeavingThrower(gear)
      ? arcTicks(world, gear, windOn(world, gear), 0, limit)
      : 0,
  pass: (world, gear, ticks) => passArc(world, gear, windOn(world, gear), ticks),
};

/** For a step that does no more than `flyUntilStruck` until it strikes. */
export const UNTIL_STRUCK: Coasting = {
  ticks: (world, gear, limit) =>
    FLYING.ticks(world, gear, Math.min(limit, MAX_FLIGHT_TICKS - gear.flightTicks)),
  pass(world, gear, ticks) {
    FLYING.pass(world, gear, ticks);
    gear.flightTicks += ticks;
  },
};

/** For a step that only counts the timer down, while that is above 1. */
export const COUNTING_DOWN: Coasting = {
  ticks: (_, gear) => gear.timer - 1,
  pass(_, gear, ticks) {
    gear.timer -= ticks;
  },
};

/** Whether `fly` would leave the gear as it is. */
const liesStill = (world: World, gear: Gear) =>
  contactOf(gear) === State.Collision &&
  gear.dx === 0 &&
  gear.dy === 0 &&
  gear.advBounce <= 1 &&
  !isLeavingThrower(gear) &&
  isSupported(world, gear) &&
  !isInWater(world, gear);

/** For a bomb that ignores the wind, and whose step calls `fly` and counts down, in the air or at rest. */
export const FUSED: Coasting = {
  ticks: (world, gear, limit) =>
    liesStill(world, gear) ? gear.timer - 1 : FLYING.ticks(world, gear, Math.min(limit, gear.timer - 1)),
  pass(world, gear, ticks) {
    if (gear.state & State.Moving) passArc(world, gear, 0, ticks);
    gear.timer -= ticks;
  },
};

export const SINKING: Coasting = {
  ticks(world, gear, limit) {
    const ticks = Math.min(limit, Math.floor((sunkenLevel(world, gear) - gear.y) / SINK_PX_PER_TICK) - 1);
    const rangePx = Math.max(Math.abs(gear.dx), 1) * SINK_PX_PER_TICK * ticks;
    return !gear.settled && hasRange(world, gear, rangePx) ? ticks : 0;
  },
  pass(_, gear, ticks) {
    const drift = gear.dx * SINK_PX_PER_TICK;
    let { x, y } = gear;
    for (let tick = 0; tick < ticks; tick++) {
      x += drift;
      y += SINK_PX_PER_TICK;
    }
    gear.x = x;
    gear.y = y;
  },
};
