/** The line of a rope: how it bends round corners, and straightens again. */
import { lengthOf, type Vector } from '../../angles.js';
import { coarseDirection, fixedPoint, truncated } from '../../fixed-point.js';
import { pixel } from '../../physics/collision.js';
import { dataOf } from '../../gears/kind.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';

/** Land this close to the hog or to the pivot makes no bend. */
const CLEAR_OF_HOG_PX = 5;
const CLEAR_OF_PIVOT_PX = 3;
const SCAN_STEP_PX = fixedPoint(1.2);
const MAX_BENDS = 500;

/** A place that the rope turned about before it met a corner. */
interface FormerPivot extends Vector {
  /** The length of rope from here to the next pivot. */
  spanPx: number;
  clockwise: boolean;
}

/**
 * The gear's own place is the pivot that the hog swings about. As in Hedgewars, its elasticity is
 * the length from there to the hog, and its friction the most that this may grow to.
 */
export interface Rope {
  phase: 'flying' | 'attached' | 'loose';
  /** From the hook on. */
  pivots: FormerPivot[];
}

export const hookOf = (rope: Gear): Vector => dataOf<Rope>(rope).pivots[0] ?? rope;

export const isLandAt = ({ land }: World, x: number, y: number, reachPx = 0): boolean =>
  land.blocks(pixel(x) - reachPx, pixel(y) - reachPx, pixel(x) + reachPx, pixel(y) + reachPx);

const isClockwise = (from: Vector, to: Vector) => from.x * to.y > from.y * to.x;

/** The place that lies so far along a direction from another. */
export const along = (from: Vector, way: Vector, px: number): Vector => ({
  x: from.x + truncated(way.x * px),
  y: from.y + truncated(way.y * px),
});

/**
 * Bends the rope if it has swung into land, as far out as the land nearest to the hog. The bend stays in the open,
 * on the line that the rope had `before`. The rope's own velocity is its direction now. True if it has bent.
 */
export function wrap(world: World, rope: Gear, hog: Gear, before: Vector): boolean {
  const { pivots } = dataOf<Rope>(rope);
  if (pivots.length >= MAX_BENDS) return false;
  for (let spanPx = rope.elasticity - CLEAR_OF_HOG_PX; spanPx > CLEAR_OF_PIVOT_PX; spanPx -= SCAN_STEP_PX) {
    if (!isLandAt(world, rope.x + rope.dx * spanPx, rope.y + rope.dy * spanPx)) continue;
    pivots.push({ x: rope.x, y: rope.y, spanPx, clockwise: isClockwise(before, { x: hog.dx, y: hog.dy }) });
    Object.assign(rope, along(rope, coarseDirection(before.x, before.y), spanPx));
    rope.elasticity -= spanPx;
    rope.friction -= spanPx;
    return true;
  }
  return false;
}

/** Undoes the last bend if the hog has swung back past it, and puts the hog in line with it. */
export function unwrap(rope: Gear, hog: Gear): void {
  const { pivots } = dataOf<Rope>(rope);
  const last = pivots.at(-1);
  if (!last) return;
  const span = { x: rope.x - last.x, y: rope.y - last.y };
  if (isClockwise(span, { x: hog.x - last.x, y: hog.y - last.y }) === last.clockwise) return;
  pivots.pop();
  const doublesBack = span.x * (hog.x - rope.x) + span.y * (hog.y - rope.y) < 0;
  [rope.x, rope.y] = [last.x, last.y];
  rope.friction += last.spanPx;
  // A hog that has gone half round the bend lies on the same line, and must not be flung to its far end.
  if (doublesBack) return void (rope.elasticity = lengthOf(hog.x - last.x, hog.y - last.y));
  rope.elasticity += last.spanPx;
  Object.assign(hog, along(rope, coarseDirection(span.x, span.y), rope.elasticity));
}
