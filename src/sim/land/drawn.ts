import { drawingWork, eachSegment, SHEET, type DrawnPoint } from '../../content/drawing.js';
import type { PixelLand } from '../../content/sent-land.js';
import { HogstepError } from '../../encoding/errors.js';
import { clamp, type Vector } from '../angles.js';
import { Land } from './land.js';
import { stroke } from './shapes.js';

const MAX_DRAWING_WORK = 150_000_000;

/** Feature sizes 1, 6, 12 and 25 scale a drawing by 1/4, 1/2, 1 and 2. */
function scaleFor(featureSize: number): number {
  const size = clamp(featureSize, 1, 25);
  if (size <= 6) return 0.25 + ((size - 1) * 0.25) / 5;
  return size <= 12 ? size / 12 : 1 + (size - 12) / 13;
}

export function drawLand(points: readonly DrawnPoint[], featureSize: number): Land {
  const scale = scaleFor(featureSize);
  if (drawingWork(points, scale) > MAX_DRAWING_WORK)
    throw new HogstepError('bad_content', 'the drawn map has too many large strokes');
  const land = Land.around(Math.round(SHEET.width * scale), Math.round(SHEET.height * scale));
  const { left, top } = land.bounds;
  const onLand = ({ x, y }: Vector) => ({ x: left + x, y: top + y });
  eachSegment(points, scale, (from, to, radius, erases) => {
    const line = stroke(onLand(from), onLand(to), radius);
    if (erases) land.carve(line);
    else land.fill(line);
  });
  return land;
}

export function landFromRows({ width, height, rows }: PixelLand): Land {
  const land = Land.around(width, height);
  const { left, top } = land.bounds;
  rows.forEach((edges, y) => {
    for (let at = 0; at < edges.length; at += 2)
      land.solid.fillRow(left + edges[at]!, left + (edges[at + 1] ?? width) - 1, top + y, true);
  });
  return land;
}
