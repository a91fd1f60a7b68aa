import { isInDisc } from '../land/shapes.js';
import { GearType, Obstacle, State } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { COLUMN_SHIFT, COLUMNS } from './gear-set.js';

/** The pixel that a coordinate falls on. As in Hedgewars it is rounded towards 0, so pixel 0 is two wide. */
export const pixel = (value: number): number => value | 0;

function obstacleClass(world: World, gear: Gear): number {
  if (!world.kindOf(gear).obstacle && !(gear.state & State.Frozen)) return 0;
  if (gear.type === GearType.Case || gear.id === world.turn.hog) return Obstacle.crateOrCurrentHog;
  return gear.hog ? Obstacle.hog : Obstacle.object;
}

/** Whether a settled gear's disc reaches into a rectangle. */
function reaches(gear: Gear, x0: number, y0: number, x1: number, y1: number): boolean {
  const y = pixel(gear.y);
  const down = y < y0 ? y0 - y : y > y1 ? y - y1 : 0;
  if (down >= gear.radius) return false;
  const x = pixel(gear.x);
  const across = x < x0 ? x0 - x : x > x1 ? x - x1 : 0;
  return across < gear.radius && isInDisc(across, down, gear.radius - 1);
}

/** Whether a rectangle holds any of the obstacles in `mask`, other than the gear that asks. */
export function isBlocked(
  world: World,
  mask: number,
  self: Gear | undefined,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
): boolean {
  if (mask & Obstacle.land && world.land.blocks(x0, y0, x1, y1)) return true;
  const first = x0 >> COLUMN_SHIFT;
  const last = Math.min(x1 >> COLUMN_SHIFT, first + COLUMNS - 1);
  for (let column = first; column <= last; column++) {
    const strip = world.gears.settledIn(column);
    if (strip === undefined) continue;
    for (let index = strip.start(y0), end = strip.end(y1); index < end; index++) {
      const other = strip.gears[index]!;
      if (other !== self && reaches(other, x0, y0, x1, y1) && obstacleClass(world, other) & mask) return true;
    }
  }
  return false;
}

/** Like `isBlocked`, for one pixel. */
export function isBlockedAt(world: World, mask: number, self: Gear, x: number, y: number): boolean {
  if (mask & Obstacle.land && world.land.blocksAt(x, y)) return true;
  const strip = world.gears.settledIn(x >> COLUMN_SHIFT);
  if (strip === undefined) return false;
  for (let index = strip.start(y), end = strip.end(y); index < end; index++) {
    const other = strip.gears[index]!;
    if (other !== self && reaches(other, x, y, x, y) && obstacleClass(world, other) & mask) return true;
  }
  return false;
}

/** The playing hog walks through crates, which is how it collects them. */
export const maskOf = (world: World, gear: Gear): number =>
  gear.id === world.turn.hog ? gear.mask & ~Obstacle.crateOrCurrentHog : gear.mask;

/** Whether the gear's left (-1) or right (1) edge touches something, were it `shiftY` lower. */
export function touchesSide(world: World, gear: Gear, side: number, shiftY = 0): boolean {
  const x = (pixel(gear.x) + side * gear.radius) | 0;
  const y = (pixel(gear.y) + shiftY) | 0;
  const half = Math.max(gear.radius - 1, 0);
  return isBlocked(world, maskOf(world, gear), gear, x, y - half, x, y + half);
}

/** Whether the gear's top (-1) or bottom (1) edge touches something, were it `shiftY` lower. */
export function touchesEnd(world: World, gear: Gear, end: number, shiftY = 0): boolean {
  const x = pixel(gear.x);
  const y = (pixel(gear.y) + shiftY + end * gear.radius) | 0;
  const half = Math.max(gear.radius - 1, 0);
  return isBlocked(world, maskOf(world, gear), gear, x - half, y, x + half, y);
}

/** Whether either of the two edges that lead the gear's way touches something. */
export const touchesAhead = (world: World, gear: Gear): boolean =>
  touchesEnd(world, gear, gear.dy < 0 ? -1 : 1) || touchesSide(world, gear, gear.dx < 0 ? -1 : 1);

/** Whether nothing lies within `marginPx` of the gear's edges. One test in the open spares several. */
export function isInTheClear(world: World, gear: Gear, marginPx = 0): boolean {
  const x = pixel(gear.x);
  const y = pixel(gear.y);
  const reach = gear.radius + marginPx;
  return !isBlocked(world, maskOf(world, gear), gear, x - reach, y - reach, x + reach, y + reach);
}

export const isSupported = (world: World, gear: Gear): boolean => touchesEnd(world, gear, 1);

/** Whether the land under a gear is of a special material. */
export function standsOn(world: World, gear: Gear, material: 'ice' | 'bouncy'): boolean {
  const x = pixel(gear.x);
  const y = pixel(gear.y) + gear.radius;
  return world.land.planes[material].any(x - gear.radius + 1, y, x + gear.radius - 1, y + 1);
}

/** Whether there is bouncy land at a gear's side (-1 or 1, 0) or end (0, -1 or 1). */
export function touchesRubber(world: World, gear: Gear, side: number, end: number): boolean {
  const [x, y] = [pixel(gear.x) + side * gear.radius, pixel(gear.y) + end * gear.radius];
  const half = Math.max(gear.radius - 1, 0);
  const [across, down] = side === 0 ? [half, 0] : [0, half];
  return world.land.planes.bouncy.any(x - across, y - down, x + across, y + down);
}

type Disc = Pick<Gear, 'x' | 'y' | 'radius'>;
const THROWER_GAP_PX = 16;

export function isClearOfThrower(gear: Disc, hog: Disc): boolean {
  const apart = Math.max(Math.abs(pixel(gear.x) - pixel(hog.x)), Math.abs(pixel(gear.y) - pixel(hog.y)));
  return apart > hog.radius + gear.radius + THROWER_GAP_PX;
}

/** A gear that starts inside the playing hog passes through it, until it has once got well clear. */
export function noticeLeavingThrower(world: World, gear: Gear): void {
  if (gear.mask !== (Obstacle.all & ~Obstacle.crateOrCurrentHog)) return;
  const hog = world.currentHog;
  if (!hog || isClearOfThrower(gear, hog)) gear.mask = Obstacle.all;
}
