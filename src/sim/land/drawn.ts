import { ERASES, STARTS_STROKE, type DrawnPoint } from '../../content/drawing.js';
import { HogstepError } from '../../encoding/errors.js';
import { clamp } from '../angles.js';
import { Land } from './land.js';
import { stroke } from './shapes.js';

/** Bounds the time that a drawing takes, in words of land that its strokes pass over. */
const MAX_DRAWING_WORK = 150_000_000;

/** Drawings are made for 4096 x 2048. Feature sizes 1, 6, 12 and 25 scale them by 1/4, 1/2, 1 and 2. */
function scaleFor(featureSize: number): number {
  const size = clamp(featureSize, 1, 25);
  if (size <= 6) return 0.25 + ((size - 1) * 0.25) / 5;
  return size <= 12 ? size / 12 : 1 + (size - 12) / 13;
}

export function drawLand(points: readonly DrawnPoint[], featureSize: number): Land {
  const scale = scaleFor(featureSize);
  const land = Land.around(Math.round(4096 * scale), Math.round(2048 * scale));
  const { left, top, width, height } = land.bounds;
  let pen = 0;
  let last = { x: 0, y: 0 };
  let work = 0;
  for (const { x, y, flags } of points) {
    const at = { x: left + Math.round(x * scale), y: top + Math.round(y * scale) };
    if (flags & STARTS_STROKE) [pen, last] = [flags, at];
    if (pen === 0) continue;
    const radius = Math.round(((pen & 63) * 5 + 3) * scale);
    const [across, down] = [
      Math.min(Math.abs(at.x - last.x), width),
      Math.min(Math.abs(at.y - last.y), height),
    ];
    work += (down + 4 * radius) * (8 + (radius >> 4)) + across * (1 + (radius >> 4));
    if (work > MAX_DRAWING_WORK)
      throw new HogstepError('bad_content', 'the drawn map has too many large strokes');
    const line = stroke(last, at, radius);
    if (pen & ERASES) land.carve(line);
    else land.fill(line);
    last = at;
  }
  return land;
}
