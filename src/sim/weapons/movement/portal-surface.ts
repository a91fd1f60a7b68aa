/** Which way the land faces where a portal's shot strikes it. */
import { lengthOf, type Vector } from '../../angles.js';
import type { Land } from '../../land/land.js';

/** The eight ways from a pixel to its neighbours, clockwise from straight up. */
// prettier-ignore
const COMPASS: readonly Vector[] = [
  { x: 0, y: -1 }, { x: 1, y: -1 }, { x: 1, y: 0 }, { x: 1, y: 1 },
  { x: 0, y: 1 }, { x: -1, y: 1 }, { x: -1, y: 0 }, { x: -1, y: -1 },
];
const SIGHT_PX = 4;
const STRIDES = 9;
/** Strides of more than a pixel cross the small gaps in an edge. */
const STRIDES_PX = [3, 2, 1];
/** An edge that can't be followed for this far is too ragged for a portal. */
const SHORTEST_EDGE_PX = 12;

const wayOf = (point: number) => COMPASS[point & 7]!;
const toward = (from: Vector, way: Vector, px: number) => ({
  x: from.x + way.x * px,
  y: from.y + way.y * px,
});

/** Follows the land from a pixel. Each stride takes the first of the three ways that leads onto land. */
function follow(land: Land, from: Vector, points: readonly number[]): Vector {
  let at = from;
  for (let stride = 0; stride < STRIDES; stride++) {
    const choices = points.flatMap((point) => STRIDES_PX.map((px) => toward(at, wayOf(point), px)));
    at = choices.find(({ x, y }) => land.blocksAt(x, y)) ?? at;
  }
  return at;
}

/**
 * The unit vector that stands square on the land's edge at a pixel, or undefined if the edge is too ragged.
 * @param back The way to the neighbouring pixel from which the shot came.
 */
export function facingAt(land: Land, spot: Vector, back: Vector): Vector | undefined {
  const start = COMPASS.findIndex(({ x, y }) => x === back.x && y === back.y);
  const leadsToLand = (point: number) => {
    for (let px = 1; px <= SIGHT_PX; px++) {
      const { x, y } = toward(spot, wayOf(point), px);
      if (land.blocksAt(x, y)) return true;
    }
    return false;
  };
  const solid = [1, 2, 3, 4, 5, 6, 7].map((turn) => start + turn).filter(leadsToLand);
  if (start < 0 || solid.length === 0) return undefined;
  const [first, last] = [solid[0]!, solid.at(-1)!];
  const one = follow(land, spot, [first - 1, first, first + 1]);
  const other = follow(land, spot, [last + 1, last, last - 1]);
  const length = lengthOf(one.x - other.x, one.y - other.y);
  if (length < SHORTEST_EDGE_PX) return undefined;
  return { x: (one.y - other.y) / length, y: (other.x - one.x) / length };
}
