/** How the tools that take a hog through the land cut their way. gfSolidLand doesn't stop them. */
import type { Vector } from '../angles.js';
import { pixel } from '../physics/collision.js';
import { dig } from '../physics/impact.js';
import { tunnel } from '../land/shapes.js';
import type { World } from '../world.js';

/** A tool looks this far ahead for land that it can't cut. */
export const LOOK_AHEAD_PX = 6;

/** Whether there is land at a place that no tool can cut. */
export const withstands = ({ land }: World, x: number, y: number): boolean =>
  Boolean(land.planes.indestructible.get(pixel(x), pixel(y)));

/** Cuts a straight stretch. A step is half a pixel long, and the length and the half width count in steps. */
export function burrow(world: World, from: Vector, step: Vector, steps: number, halfWidth: number): void {
  dig(world, tunnel(from, { dx: step.x, dy: step.y }, steps, halfWidth), from, (steps + halfWidth) / 2, true);
}
