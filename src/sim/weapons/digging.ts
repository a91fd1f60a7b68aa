/** How the tools that take a hog through the land cut their way. gfSolidLand doesn't stop them. */
import type { Vector } from '../angles.js';
import { pixel } from '../gears/collision.js';
import { dig } from '../gears/impact.js';
import type { Shape } from '../land/shapes.js';
import type { World } from '../world.js';

/** A tool looks this far ahead for land that it can't cut. */
export const LOOK_AHEAD_PX = 6;

/** Whether there is land at a place that no tool can cut. */
export const withstands = ({ land }: World, x: number, y: number): boolean =>
  Boolean(land.planes.indestructible.get(pixel(x), pixel(y)));

/** What a row of points sweeps as it makes some steps. Only its outline is walked, as it may be hundreds wide. */
function swathe(from: Vector, step: Vector, steps: number, halfWidth: number): Shape {
  const spans = new Map<number, [number, number]>();
  const include = (ahead: number, aside: number) => {
    const x = pixel(from.x + step.x * ahead - step.y * aside);
    const y = pixel(from.y + step.y * ahead + step.x * aside);
    const span = spans.get(y) ?? [x, x];
    spans.set(y, [Math.min(span[0], x), Math.max(span[1], x)]);
  };
  for (let ahead = 1; ahead <= steps; ahead++) for (const side of [-1, 1]) include(ahead, side * halfWidth);
  for (let aside = -halfWidth; aside <= halfWidth; aside++) for (const end of [1, steps]) include(end, aside);
  return (height, row) => spans.forEach(([x0, x1], y) => y >= 0 && y < height && row(x0, x1, y));
}

/** Cuts a straight stretch. A step is half a pixel long, and the length and the half width count in steps. */
export function burrow(world: World, from: Vector, step: Vector, steps: number, halfWidth: number): void {
  dig(world, swathe(from, step, steps, halfWidth), from, (steps + halfWidth) / 2, true);
}
