import { Digest } from '../encoding/digest.js';
import type { Land, Material } from '../sim/land/land.js';

/** A rectangle of whole pixels. */
export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Its functions read the land as it is at the time of the call. */
export interface LandView {
  width: number;
  height: number;
  /** The part that is played in. */
  left: number;
  right: number;
  top: number;
  isSolid(x: number, y: number): boolean;
  /** Null where there is no land. */
  materialAt(x: number, y: number): Material | null;
  /** Changes when the land does, in all or in an area, so a renderer knows what to paint again. */
  fingerprint(area?: Area): string;
}

function materialAt({ planes }: Land, x: number, y: number): Material | null {
  if (!planes.solid.get(x, y)) return null;
  if (planes.ice.get(x, y)) return 'ice';
  if (planes.bouncy.get(x, y)) return 'bouncy';
  return planes.indestructible.get(x, y) ? 'indestructible' : 'solid';
}

function fingerprint({ planes, bounds }: Land, area?: Area): string {
  if (!area) return String(Object.values(planes).map((plane) => plane.hash()));
  const [x0, x1] = [Math.max(area.left, 0) & ~31, Math.min(area.left + area.width, bounds.width)];
  const [y0, y1] = [Math.max(area.top, 0), Math.min(area.top + area.height, bounds.height)];
  const digest = new Digest();
  for (const plane of Object.values(planes)) {
    digest.word(0);
    if (!plane.any(x0, y0, x1 - 1, y1 - 1)) continue;
    for (let y = y0; y < y1; y++) for (let x = x0; x < x1; x += 32) digest.word(plane.word(x, y));
  }
  return digest.hex();
}

export function viewLand(land: Land): LandView {
  const { width, height, left, right, top } = land.bounds;
  return {
    width,
    height,
    left,
    right,
    top,
    isSolid: (x, y) => land.solid.get(Math.floor(x), Math.floor(y)),
    materialAt: (x, y) => materialAt(land, Math.floor(x), Math.floor(y)),
    fingerprint: (area) => fingerprint(land, area),
  };
}
