import { lengthOf, type Vector } from '../angles.js';
import { Obstacle } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { isBlocked } from './collision.js';
import { COLUMN_SHIFT } from './gear-set.js';

const RANDOM_TRIES = 60;
const SCAN_STEP_PX = 5;
/** Open air is crossed this many rows at a time. */
const STRIDE_PX = 32;
/** How far apart things are placed, for as long as there is room for that. */
const CLEARANCES_PX = [110, 60, 25, 0];
/** What falls from an open sky starts no lower than this, however low the land lies. */
const LOWEST_SKY_Y = 1024;

export interface PlaceRequest {
  radius: number;
  /** The stretch of the map to search. All of it by default. */
  left?: number;
  right?: number;
  /** A gear that is being moved, and so is not in its own way. */
  self?: Gear;
  /** How far it must be from other gears. Without this, it makes do with less on crowded land. */
  clearancePx?: number;
  /** The ground must be level enough to bear more than half of its width. */
  level?: boolean;
  /** The spot is at the top of the open space over the ground, for the gear to fall from. */
  falling?: boolean;
}

const isWithin = (a: Vector, b: Vector, reachPx: number) =>
  Math.abs(a.x - b.x) < reachPx && Math.abs(a.y - b.y) < reachPx;

/** Where a gear would stand, and the first of the free rows above that. */
interface Ledge {
  y: number;
  ceiling: number;
}

/** Whether most of a gear's width is land, in the next odd row below the one that it stands on. */
function isLevel({ land }: World, x: number, y: number, radius: number): boolean {
  let solid = 0;
  for (let at = x - radius + 1; at < x + radius; at++) if (land.solid.get(at, (y + 1) | 1)) solid++;
  return solid > radius;
}

/** The spots in one column at which a gear would stand free on firm ground. */
function ledges(world: World, x: number, { radius, self, level }: PlaceRequest): Ledge[] {
  const { land } = world;
  const found: Ledge[] = [];
  const bottom = Math.min(world.environment.waterLine, land.bounds.height) - 2;
  const half = Math.max(radius - 1, 0);
  let headroom = 0;
  world.work += bottom - land.bounds.top;
  for (let y = land.bounds.top; y < bottom; y++) {
    if (headroom % STRIDE_PX === 1 && !land.solid.any(x - half, y, x + half, y + STRIDE_PX - 2)) {
      headroom += STRIDE_PX - 1;
      y += STRIDE_PX - 2;
      continue;
    }
    if (!land.solid.any(x - half, y, x + half, y)) {
      headroom++;
      continue;
    }
    const firm = headroom > 2 * radius + 4 && land.solid.any(x - (half >> 1), y, x + (half >> 1), y + radius);
    const steady = firm && (!level || isLevel(world, x, y, radius));
    if (steady && !isBlocked(world, Obstacle.all, self, x - half, y - 2 * radius, x + half, y - 1)) {
      found.push({ y: y - radius, ceiling: y - headroom });
    }
    headroom = 0;
  }
  return found;
}

function startOfFall({ land }: World, { ceiling }: Ledge, radius: number): number {
  const { top, bordered } = land.bounds;
  return ceiling > top || bordered ? ceiling + radius + 1 : Math.min(top, LOWEST_SKY_Y) - radius + 2;
}

/** A random spot on the ground, away from other gears if possible. Undefined if there is none. */
export function findPlace(world: World, request: PlaceRequest): Vector | undefined {
  const { bounds } = world.land;
  const left = Math.max(request.left ?? 0, bounds.left + request.radius);
  const right = Math.min(request.right ?? bounds.right, bounds.right - request.radius);
  if (left > right) return undefined;
  const { clearancePx } = request;
  const spotAt = (x: number, clearance: number) => {
    const crowded = ({ y }: Ledge) =>
      world.gears.someSettled(
        x - clearance,
        x + clearance,
        (gear) => gear !== request.self && lengthOf(gear.x - x, gear.y - y) < clearance,
      );
    const free = ledges(world, x, request).filter((ledge) => !crowded(ledge));
    if (free.length === 0) return undefined;
    const ledge = free[world.random.below(free.length)]!;
    return { x, y: request.falling ? startOfFall(world, ledge, request.radius) : ledge.y };
  };
  for (const clearance of clearancePx ? [clearancePx] : CLEARANCES_PX) {
    for (let tries = 0; tries < RANDOM_TRIES; tries++) {
      const spot = spotAt(left + world.random.below(right - left + 1), clearance);
      if (spot) return spot;
    }
  }
  if (request.level) return undefined;
  for (let x = left; x <= right; x += SCAN_STEP_PX) {
    const spot = spotAt(x, clearancePx ?? 0);
    if (spot) return spot;
  }
  return undefined;
}

const AIR_CLEARANCE_PX = 20;
/** How far above the land and below the water line, on a map without a border. */
const AIR_MARGIN_PX = 200;

/** A random spot in the open, out of an air mine's sight of any hog. Undefined if none turns up. */
export function findAirPlace(world: World): Vector | undefined {
  const { left, right, top, bordered } = world.land.bounds;
  const gap = AIR_CLEARANCE_PX;
  const margin = bordered ? -gap : AIR_MARGIN_PX;
  for (let tries = 0; tries < RANDOM_TRIES; tries++) {
    const x = left + world.random.below(right - left);
    const y = top - margin + world.random.below(Math.max(world.environment.waterLine - top + 2 * margin, 0));
    if (world.gears.hogs.some((hog) => Math.abs(hog.x - x) + Math.abs(hog.y - y) <= FAR_SENSE_PX)) continue;
    if (!isBlocked(world, Obstacle.all, undefined, x - gap, y - gap, x + gap, y + gap)) return { x, y };
  }
  return undefined;
}

/** Why a player can't put a gear at a spot, or undefined if it fits there. */
export function whyNoRoomAt(world: World, gear: Gear, { x, y }: Vector): string | undefined {
  const { left, right } = world.land.bounds;
  const half = gear.radius - 1;
  if (x < left || x > right || y < 0) return 'that is outside the map';
  if (y + half >= world.environment.waterLine) return 'that is under water';
  const blocked = isBlocked(world, Obstacle.all, gear, x - half, y - half, x + half, y + half);
  return blocked ? 'something is in the way' : undefined;
}

/** Moves a gear. One that was at rest stays in the way of others until it next moves by itself. */
export function relocate(world: World, gear: Gear, to: Vector): void {
  const { settled } = gear;
  world.gears.unsettle(gear);
  gear.x = to.x;
  gear.y = to.y;
  if (settled) world.gears.settle(gear);
  if (gear.hog) alertSensors(world, gear);
}

const SENSOR_REACH_PX = 50;
export const FAR_SENSE_PX = 175;

/** Wakes the mines and crates near a hog that has moved, so that they can look for it. */
export function alertSensors(world: World, hog: Gear): void {
  const last = (hog.x + FAR_SENSE_PX) >> COLUMN_SHIFT;
  for (let column = (hog.x - FAR_SENSE_PX) >> COLUMN_SHIFT; column <= last; column++) {
    const gears = world.gears.settledIn(column)?.gears;
    if (!gears) continue;
    for (const gear of gears) {
      if (gear.awake || !isWithin(gear, hog, FAR_SENSE_PX)) continue;
      const { sensesHogs, sensesFar } = world.kindOf(gear);
      if (sensesFar || (sensesHogs && isWithin(gear, hog, SENSOR_REACH_PX))) world.gears.wake(gear);
    }
  }
}

/** How far a hog can go along each axis before `alertSensors` wakes anything, up to a limit. */
export function rangeToSensors(world: World, hog: Gear, limitPx: number): number {
  let range = limitPx;
  world.gears.someSettled(hog.x - FAR_SENSE_PX - limitPx, hog.x + FAR_SENSE_PX + limitPx, (gear) => {
    const { sensesHogs, sensesFar } = world.kindOf(gear);
    if (gear.awake || !(sensesHogs || sensesFar)) return false;
    const distance = Math.max(Math.abs(gear.x - hog.x), Math.abs(gear.y - hog.y));
    range = Math.min(range, distance - (sensesFar ? FAR_SENSE_PX : SENSOR_REACH_PX));
    return range <= 0;
  });
  return range;
}
