import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { crossBoundaries, isInSideSea } from './boundaries.js';

/** A ray's velocity is one step along its line, and it takes many steps in a tick. */
export const RAY_STEP_PX = 0.5;
/** A wave swings this far from its axis. */
const RANGE_BEYOND_LAND_PX = 128;
/** Edges and portals could keep a ray going for ever. */
const MAX_CROSSINGS = 8;

/** Whether a ray is further than a margin outside the land, and not on its way back. */
export function hasLeftLand({ land }: World, { x, y, dx, dy }: Gear, marginPx: number): boolean {
  if (y < -marginPx && dy <= 0) return true;
  return dx < 0 ? x < -marginPx : x > land.bounds.width + marginPx;
}

/** Moves a ray along its line, through whatever is there. */
export function shiftRay(ray: Gear, steps: number): void {
  ray.x += ray.dx * steps;
  ray.y += ray.dy * steps;
}

/** Moves a ray one step. False if it is lost in the sky, or below a level. */
export function moveRay(world: World, ray: Gear, lowest = world.environment.waterLine): boolean {
  ray.x += ray.dx;
  ray.y += ray.dy;
  if (crossBoundaries(world, ray)) ray.wdTimer++;
  const lost =
    Math.abs(ray.dx) + Math.abs(ray.dy) < 0.01 ||
    ray.wdTimer > MAX_CROSSINGS ||
    ray.y > lowest ||
    isInSideSea(world, ray.x) ||
    hasLeftLand(world, ray, RANGE_BEYOND_LAND_PX);
  return !lost && world.gears.has(ray);
}

/** Like `moveRay`, but a ray that is lost is removed. */
export function advanceRay(world: World, ray: Gear): boolean {
  if (!moveRay(world, ray)) world.removeGear(ray);
  return world.gears.has(ray);
}
