import { clamp, type Vector } from '../angles.js';
import { Land } from './land.js';
import { stroke } from './shapes.js';

export interface DrawnPoint extends Vector {
  /** Starts a stroke with this pen. Without one, the point continues the last stroke. */
  pen: { width: number; erase: boolean } | null;
}

/** Drawings are made for 4096 x 2048. Feature sizes 1, 6, 12 and 25 scale them by 1/4, 1/2, 1 and 2. */
function scaleFor(featureSize: number): number {
  const size = clamp(featureSize, 1, 25);
  if (size <= 6) return 0.25 + ((size - 1) * 0.25) / 5;
  return size <= 12 ? size / 12 : 1 + (size - 12) / 13;
}

export function drawLand(points: readonly DrawnPoint[], featureSize: number): Land {
  const scale = scaleFor(featureSize);
  const [playWidth, playHeight] = [Math.round(4096 * scale), Math.round(2048 * scale)];
  let width = 1024;
  while (width < playWidth) width *= 2;
  const [left, top] = [(width - playWidth) >> 1, width / 2 - playHeight];
  const land = new Land({
    width,
    height: width / 2,
    left,
    right: left + playWidth - 1,
    top,
    bordered: false,
  });
  let pen: DrawnPoint['pen'] = null;
  let last = { x: 0, y: 0 };
  for (const point of points) {
    const at = { x: left + Math.round(point.x * scale), y: top + Math.round(point.y * scale) };
    pen = point.pen ?? pen;
    if (!pen) continue;
    const line = stroke(point.pen ? at : last, at, Math.round((pen.width * 5 + 3) * scale));
    if (pen.erase) land.carve(line);
    else land.fill(line);
    last = at;
  }
  return land;
}
