import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { crossBoundaries, isInSideSea } from './boundaries.js';

/** A ray's velocity is one step along its line, and it takes many steps in a tick. */
export const RAY_STEP_PX = 0.5;
/** A wave swings this far from its axis. */
const RANGE_BEYOND_LAND_PX = 128;
/** Edges and portals could keep a ray going for ever. */
const MAX_CROSSINGS = 8;

function hasLeftLand({ land }: World, { x, y, dx, dy }: Gear): boolean {
  if (y < -RANGE_BEYOND_LAND_PX && dy <= 0) return true;
  return dx < 0 ? x < -RANGE_BEYOND_LAND_PX : x > land.bounds.width + RANGE_BEYOND_LAND_PX;
}

/** Moves a ray one step. False if it is lost in the water or the sky. */
export function moveRay(world: World, ray: Gear): boolean {
  ray.x += ray.dx;
  ray.y += ray.dy;
  if (crossBoundaries(world, ray)) ray.wdTimer++;
  const lost =
    Math.abs(ray.dx) + Math.abs(ray.dy) < 0.01 ||
    ray.wdTimer > MAX_CROSSINGS ||
    ray.y > world.environment.waterLine ||
    isInSideSea(world, ray.x) ||
    hasLeftLand(world, ray);
  return !lost && world.gears.has(ray);
}

/** Like `moveRay`, but a ray that is lost is removed. */
export function advanceRay(world: World, ray: Gear): boolean {
  if (!moveRay(world, ray)) world.removeGear(ray);
  return world.gears.has(ray);
}
