/** The line of a rope: how it bends round corners, and straightens again. */
import { lengthOf, type Vector } from '../../angles.js';
import { pixel } from '../../gears/collision.js';
import { dataOf } from '../../gears/kind.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';

/** Land this close to the hog or to the pivot makes no bend. */
const CLEAR_OF_HOG_PX = 5;
const CLEAR_OF_PIVOT_PX = 3;
const SCAN_STEP_PX = 1.2;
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

const turnsClockwise = (from: Vector, corner: Vector, to: Vector) =>
  (corner.x - from.x) * (to.y - corner.y) > (corner.y - from.y) * (to.x - corner.x);

/** Bends the rope at the land nearest to the hog, which has moved on from `before`. True if any. */
export function wrap(world: World, rope: Gear, hog: Vector, before: Vector): boolean {
  const { pivots } = dataOf<Rope>(rope);
  const length = lengthOf(hog.x - rope.x, hog.y - rope.y);
  if (length === 0 || pivots.length >= MAX_BENDS) return false;
  const [alongX, alongY] = [(hog.x - rope.x) / length, (hog.y - rope.y) / length];
  for (let spanPx = length - CLEAR_OF_HOG_PX; spanPx > CLEAR_OF_PIVOT_PX; spanPx -= SCAN_STEP_PX) {
    const [x, y] = [rope.x + alongX * spanPx, rope.y + alongY * spanPx];
    if (!isLandAt(world, x, y)) continue;
    pivots.push({ x: rope.x, y: rope.y, spanPx, clockwise: turnsClockwise(rope, before, hog) });
    Object.assign(rope, { x, y, elasticity: length - spanPx, friction: rope.friction - spanPx });
    return true;
  }
  return false;
}

/** Undoes the last bend if the hog has swung back past it. */
export function unwrap(rope: Gear, hog: Vector): void {
  const { pivots } = dataOf<Rope>(rope);
  const last = pivots.at(-1);
  if (!last || turnsClockwise(last, rope, hog) === last.clockwise) return;
  pivots.pop();
  const { x, y, spanPx } = last;
  const elasticity = lengthOf(hog.x - x, hog.y - y);
  Object.assign(rope, { x, y, elasticity, friction: rope.friction + spanPx });
}
