/** How a hog moves while it hangs from a rope. */
import { lengthOf, type Vector } from '../../angles.js';
import { coarseDirection, fixedPoint, truncated } from '../../fixed-point.js';
import { pixel, touchesEnd } from '../../physics/collision.js';
import { gravityOn } from '../../physics/flight.js';
import { isSideBlockedAt } from '../../hogs/contact.js';
import { heldDirection } from '../../hogs/steering.js';
import { Flag, WorldEdge } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import { along, unwrap, wrap } from './rope-line.js';

/** The swing advances this many ticks at a time. That decides how quickly it dies down. */
export const SWING_TICKS = 4;
/** These are in pixels per such stride. */
const SWAY = fixedPoint(0.0032);
const CLIMB = fixedPoint(1.2);
const TOP_SPEED = fixedPoint(3.2);
/** What a bounce adds on each axis while the player both sways and climbs. */
const KICK = fixedPoint(0.8);
const SHORTEST_PX = 30;
const REBOUND = fixedPoint(0.6);
/** On a rope, a hog feels land this far beyond its sides, and this far above and below it. */
const SIDE_GAP_PX = 2;
const END_GAP_PX = 1;

export const signOf = (value: number): number => (value < 0 ? -1 : 1);

const nearsEnd = (world: World, hog: Hog, end: number) => touchesEnd(world, hog, end, end * END_GAP_PX);

function nearsSide(world: World, hog: Hog, side: number, gapPx = SIDE_GAP_PX): boolean {
  const edge = hog.x + side * (hog.radius + gapPx);
  const { left, right } = world.land.bounds;
  if (world.rules.worldEdge === WorldEdge.Bounce && (side < 0 ? edge <= left : edge >= right)) return true;
  return isSideBlockedAt(world, hog, side, pixel(hog.x) + side * gapPx, pixel(hog.y));
}

function accelerate(world: World, hog: Hog, arm: Vector, sway: number): void {
  if (sway !== 0 && !nearsSide(world, hog, sway, 0)) hog.dx += sway * SWAY;
  if (nearsEnd(world, hog, 1)) return;
  const downhill = -signOf(arm.x) * signOf(arm.y);
  const squared = SWING_TICKS * SWING_TICKS;
  if (!nearsSide(world, hog, downhill)) hog.dy += gravityOn(world, hog) * squared;
  if (world.rules.flags & Flag.MoreWind) hog.dx += (world.environment.wind * squared) / (hog.density || 1);
}

/** Pays rope out (1) or takes it in (-1). */
function climb(world: World, rope: Gear, hog: Hog, arm: Vector, way: number): void {
  if (way === 0 || (way > 0 ? rope.elasticity >= rope.friction : rope.elasticity <= SHORTEST_PX)) return;
  if (nearsSide(world, hog, way * signOf(arm.x))) return;
  if (arm.y === 0 || !nearsEnd(world, hog, way * signOf(arm.y))) rope.elasticity += way * CLIMB;
}

function bounce(world: World, hog: Hog, kicks: boolean): void {
  const hitsSide = nearsSide(world, hog, signOf(hog.dx));
  const hitsEnd = nearsEnd(world, hog, signOf(hog.dy));
  if (hitsSide) hog.dx = truncated(hog.dx * -REBOUND);
  if (hitsEnd) hog.dy = truncated(hog.dy * -REBOUND);
  if (!kicks || !(hitsSide || hitsEnd)) return;
  hog.dx += signOf(hog.dx) * KICK;
  hog.dy += signOf(hog.dy) * KICK;
}

function scaleSpeed(hog: Hog, factor: number): void {
  hog.dx = truncated(hog.dx * factor);
  hog.dy = truncated(hog.dy * factor);
}

/** Moves the hog on by SWING_TICKS. Meanwhile its velocity is in pixels per such stride. */
export function swing(world: World, rope: Gear, hog: Hog): void {
  const keys = heldDirection(rope);
  const arm = { x: hog.x - rope.x, y: hog.y - rope.y };
  scaleSpeed(hog, SWING_TICKS);
  accelerate(world, hog, arm, keys.x);
  climb(world, rope, hog, arm, keys.y);
  const way = coarseDirection(arm.x + hog.dx, arm.y + hog.dy);
  const to = along(rope, way, rope.elasticity);
  [rope.dx, rope.dy] = [way.x, way.y];
  Object.assign(hog, to, { dx: to.x - hog.x, dy: to.y - hog.y });
  if (!wrap(world, rope, hog, arm)) unwrap(rope, hog);
  bounce(world, hog, keys.x !== 0 && keys.y !== 0);
  scaleSpeed(hog, Math.min(1, TOP_SPEED / lengthOf(hog.dx, hog.dy)) / SWING_TICKS);
  if (hog.dx !== 0) hog.facingLeft = hog.dx < 0;
}
