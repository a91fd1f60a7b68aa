/** What may move a gear elsewhere as it travels: the edges of the world, and portals. */
import { WorldEdge } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';

/** Anything that gets this far from the land is never coming back. */
export const LOST_BEYOND_PX = 1 << 20;

export const isLost = (gear: Gear): boolean =>
  Math.abs(gear.x) > LOST_BEYOND_PX || Math.abs(gear.y) > LOST_BEYOND_PX;

/** The distance between a place and its image beyond a wrapping edge, or 0 if edges don't wrap. */
export function wrapWidth({ rules, land }: World): number {
  return rules.worldEdge === WorldEdge.Wrap ? land.bounds.right - land.bounds.left : 0;
}

export function isInSideSea({ rules, land }: World, x: number, radius = 0): boolean {
  return (
    rules.worldEdge === WorldEdge.Sea && (x - radius < land.bounds.left || x + radius > land.bounds.right)
  );
}

/** Wraps or bounces a gear that has passed an edge. True if it did. */
export function meetEdge(world: World, gear: Gear): boolean {
  const { worldEdge } = world.rules;
  if (worldEdge !== WorldEdge.Wrap && worldEdge !== WorldEdge.Bounce) return false;
  const margin = worldEdge === WorldEdge.Bounce ? gear.radius : 0;
  const [left, right] = [world.land.bounds.left + margin, world.land.bounds.right - margin];
  if (gear.x >= left && gear.x <= right) return false;
  const pastLeft = gear.x < left;
  world.gears.unsettle(gear);
  if (worldEdge === WorldEdge.Wrap) {
    gear.x = pastLeft ? right : left;
  } else {
    gear.x = pastLeft ? left : right;
    gear.dx = pastLeft ? Math.abs(gear.dx) : -Math.abs(gear.dx);
  }
  return true;
}

function isIntercepted(world: World, gear: Gear): boolean {
  return world.interceptors.some((gate) => gate !== gear && world.kindOf(gate).intercept!(world, gate, gear));
}

/** To be called after each step of a gear's travel. True if that changed its place or course. */
export function crossBoundaries(world: World, gear: Gear): boolean {
  if (world.interceptors.length > 0 && isIntercepted(world, gear)) return true;
  return world.rules.worldEdge !== WorldEdge.None && meetEdge(world, gear);
}
