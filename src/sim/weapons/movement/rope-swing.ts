/** How a hog moves while it hangs from a rope. */
import { lengthOf, type Vector } from '../../angles.js';
import { isBlocked, pixel } from '../../gears/collision.js';
import { gravityOn } from '../../gears/flight.js';
import { heldDirection } from '../../hogs/steering.js';
import { Flag, Obstacle, WorldEdge } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import { unwrap, wrap } from './rope-line.js';

/** The swing advances this many ticks at a time. That decides how quickly it dies down. */
export const SWING_TICKS = 4;
/** Pixels per tick squared. */
const SWAY = 0.0002;
const CLIMB_SPEED = 0.3;
const SHORTEST_PX = 30;
const TOP_SPEED = 0.8;
const REBOUND = 0.6;
/** What a bounce adds on each axis while the player both sways and climbs. */
const KICK_SPEED = 0.2;
/** Land never comes closer to the middle of the hog than this, however hard it is pressed. */
const CORE_PX = 3;

const signOf = (value: number) => (value < 0 ? -1 : 1);

/** The corners of the hog's square are left out, so that a wall that it dips into is not also a floor. */
function touches(world: World, hog: Hog, way: Vector, gapPx: number): boolean {
  const [x, y] = [pixel(hog.x) + way.x * (hog.radius + gapPx), pixel(hog.y) + way.y * (hog.radius + gapPx)];
  const half = Math.max(hog.radius - 2, 0);
  const [across, down] = way.x === 0 ? [half, 0] : [0, half];
  return isBlocked(
    world,
    hog.mask & ~Obstacle.crateOrCurrentHog,
    hog,
    x - across,
    y - down,
    x + across,
    y + down,
  );
}

const nearsEnd = (world: World, hog: Hog, end: number, gapPx: number) =>
  touches(world, hog, { x: 0, y: end }, gapPx);

/** Whether the hog would touch something on one side, were it `gapPx` further that way. */
function nearsSide(world: World, hog: Hog, side: number, gapPx: number): boolean {
  const edge = hog.x + side * (hog.radius + gapPx);
  const { left, right } = world.land.bounds;
  if (world.rules.worldEdge === WorldEdge.Bounce && (side < 0 ? edge <= left : edge >= right)) return true;
  return touches(world, hog, { x: side, y: 0 }, gapPx);
}

function accelerate(world: World, hog: Hog, arm: Vector, sway: number): void {
  if (sway !== 0 && !nearsSide(world, hog, sway, 0)) hog.dx += sway * SWAY * SWING_TICKS;
  if (nearsEnd(world, hog, 1, 1)) return;
  const downhill = -signOf(arm.x) * signOf(arm.y);
  if (!nearsSide(world, hog, downhill, 2)) hog.dy += gravityOn(world, hog) * SWING_TICKS;
  if (world.rules.flags & Flag.MoreWind)
    hog.dx += (world.environment.wind * SWING_TICKS) / (hog.density || 1);
}

/** Pays rope out (1) or takes it in (-1). */
function climb(world: World, rope: Gear, hog: Hog, arm: Vector, way: number): void {
  if (way === 0 || (way > 0 ? rope.elasticity >= rope.friction : rope.elasticity <= SHORTEST_PX)) return;
  const end = way * signOf(arm.y);
  if (nearsSide(world, hog, way * signOf(arm.x), 0) || nearsEnd(world, hog, end, 0)) return;
  rope.elasticity += way * CLIMB_SPEED * SWING_TICKS;
}

function bounce(world: World, hog: Hog, kicks: boolean): void {
  const hitsSide = nearsSide(world, hog, signOf(hog.dx), 0);
  const hitsEnd = nearsEnd(world, hog, signOf(hog.dy), 0);
  if (hitsSide) hog.dx *= -REBOUND;
  if (hitsEnd) hog.dy *= -REBOUND;
  if (!kicks || !(hitsSide || hitsEnd)) return;
  hog.dx += signOf(hog.dx) * KICK_SPEED;
  hog.dy += signOf(hog.dy) * KICK_SPEED;
}

function isBuried(world: World, at: Vector): boolean {
  const [x, y] = [pixel(at.x), pixel(at.y)];
  return isBlocked(world, Obstacle.land, undefined, x - CORE_PX, y - CORE_PX, x + CORE_PX, y + CORE_PX);
}

/** Moves the hog on by SWING_TICKS. */
export function swing(world: World, rope: Gear, hog: Hog): void {
  const keys = heldDirection(hog);
  const before = { x: hog.x, y: hog.y };
  const arm = { x: hog.x - rope.x, y: hog.y - rope.y };
  accelerate(world, hog, arm, keys.x);
  climb(world, rope, hog, arm, keys.y);
  const [freeX, freeY] = [arm.x + hog.dx * SWING_TICKS, arm.y + hog.dy * SWING_TICKS];
  const scale = rope.elasticity / (lengthOf(freeX, freeY) || 1);
  const to = { x: rope.x + freeX * scale, y: rope.y + freeY * scale };
  hog.dx = (to.x - hog.x) / SWING_TICKS;
  hog.dy = (to.y - hog.y) / SWING_TICKS;
  if (isBuried(world, to) && !isBuried(world, hog)) {
    rope.elasticity = lengthOf(arm.x, arm.y);
  } else {
    Object.assign(hog, to);
    if (!wrap(world, rope, hog, before)) unwrap(rope, hog);
  }
  bounce(world, hog, keys.x !== 0 && keys.y !== 0);
  const brake = Math.min(1, TOP_SPEED / lengthOf(hog.dx, hog.dy));
  hog.dx *= brake;
  hog.dy *= brake;
  if (hog.dx !== 0) hog.facingLeft = hog.dx < 0;
}
