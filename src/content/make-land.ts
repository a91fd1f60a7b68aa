/** Makes the `land` setting from what an editor or a file has. Each throws `limit` if it is too detailed to send. */
import { HogstepError } from '../encoding/errors.js';
import { ERASES, MAX_PEN, parseDrawing, STARTS_STROKE, type DrawnPoint } from './drawing.js';
import { decodeImage } from './image.js';
import { badContent } from './lines.js';
import { MAX_LAND_SIZE, packLand, tooDetailed } from './sent-land.js';
import { decodeText } from './text.js';

/** Far more than can be packed. It keeps a noisy image from filling the memory first. */
const MAX_EDGES = 500_000;

/** One line of a drawn map, on a sheet of 4096 x 2048 pixels. */
export interface Stroke {
  /** From 0 to 63. `penRadius` gives its size in pixels. */
  pen: number;
  erases?: boolean;
  points: { x: number; y: number }[];
}

function whole(value: number, name: string, min: number, max: number): number {
  const rounded = Math.round(value) + 0;
  if (rounded >= min && rounded <= max) return rounded;
  throw new HogstepError('bad_argument', `a stroke's ${name} must be from ${min} to ${max}, not ${value}`);
}

export function landFromStrokes(strokes: readonly Stroke[]): string {
  const points = strokes.flatMap(({ pen, erases, points }) => {
    const first = STARTS_STROKE | (erases ? ERASES : 0) | whole(pen, 'pen', 0, MAX_PEN);
    return points.map(({ x, y }, at) => ({
      x: whole(x, 'x', -32768, 32767),
      y: whole(y, 'y', -32768, 32767),
      flags: at === 0 ? first : 0,
    }));
  });
  return packLand({ kind: 'drawing', points });
}

/** The strokes of a drawing that `unpackLand` gave, to show or edit. Points for scripts are left out. */
export function strokesOf(points: readonly DrawnPoint[]): Stroke[] {
  const strokes: Stroke[] = [];
  for (const { x, y, flags } of points) {
    if (flags & STARTS_STROKE)
      strokes.push({ pen: flags & MAX_PEN, erases: (flags & ERASES) !== 0, points: [] });
    strokes.at(-1)?.points.push({ x, y });
  }
  return strokes;
}

/** @param name What errors call the file. */
export function landFromHwmap(bytes: Uint8Array, name = 'the map'): string {
  const points = parseDrawing({ path: name, text: () => decodeText(bytes) });
  if (points.length === 0) throw badContent(name, 'nothing is drawn in it');
  return packLand({ kind: 'drawing', points });
}

/** Land is wherever the image is not wholly transparent, as in a `map.png`. The theme gives it its look. */
export function landFromPng(bytes: Uint8Array, name = 'the image'): string {
  const image = decodeImage({ path: name, bytes });
  const { width, height } = image;
  if (width > MAX_LAND_SIZE.width || height > MAX_LAND_SIZE.height) {
    const limit = `${MAX_LAND_SIZE.width} x ${MAX_LAND_SIZE.height}`;
    throw new HogstepError('limit', `${name}: it is ${width} x ${height}; land that is sent may be ${limit}`);
  }
  const pixels = new Uint32Array(width);
  let edges = 0;
  const rows = Array.from({ length: height }, (_, y) => {
    const row: number[] = [];
    image.readRow(y, pixels);
    for (let x = 0; x < width; x++) if (Number((pixels[x]! & 0xff) !== 0) !== (row.length & 1)) row.push(x);
    if ((edges += row.length) > MAX_EDGES) throw tooDetailed('its outline is far too long', 'pixels');
    return row;
  });
  if (edges === 0) throw badContent(name, 'all of it is transparent, so it has no land');
  if (rows.every((row) => row.length === 1 && row[0] === 0))
    throw badContent(name, 'all of it would be land; make its sky transparent');
  return packLand({ kind: 'pixels', width, height, rows });
}
