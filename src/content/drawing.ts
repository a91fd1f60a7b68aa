import { messageOf } from '../encoding/errors.js';
import type { ContentFile } from './file.js';
import { inflateExactly } from '../encoding/inflate.js';
import { badContent } from './lines.js';

const RECORD_BYTES = 5;
const MAX_POINTS = 100_000;
/** In a point's flags. The low six bits are the width of the pen. */
export const STARTS_STROKE = 0x80;
export const ERASES = 0x40;
export const MAX_PEN = 0x3f;

/** In pixels, before the drawing is scaled. */
export const penRadius = (pen: number): number => pen * 5 + 3;

/** A point that doesn't start a stroke continues the last one. Before any stroke, it is for scripts. */
export interface DrawnPoint {
  x: number;
  y: number;
  flags: number;
}

type Point = Pick<DrawnPoint, 'x' | 'y'>;

/** What drawings are made for. */
export const SHEET = { width: 4096, height: 2048 };

function unpack(text: string): DataView {
  const base64 = text.replace(/\s/g, '');
  if (/[^A-Za-z0-9+/=]/.test(base64)) throw new Error('it is not base64');
  const packed = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  if (packed.length < 4) throw new Error('it is cut short');
  const size = new DataView(packed.buffer).getUint32(0);
  if (size > MAX_POINTS * RECORD_BYTES) throw new Error(`it has more than ${MAX_POINTS} points`);
  if (size % RECORD_BYTES !== 0) throw new Error('it ends in the middle of a point');
  return new DataView(
    size === 0 ? new ArrayBuffer(0) : inflateExactly([packed.subarray(4)], size, 'zlib').buffer,
  );
}

/** A `.hwmap` is base64 of a length and zlib data: big-endian x and y, and a byte of flags, per point. */
export function parseDrawing(file: Pick<ContentFile, 'path' | 'text'>): readonly DrawnPoint[] {
  try {
    const view = unpack(file.text());
    return Array.from({ length: view.byteLength / RECORD_BYTES }, (_, index) => {
      const at = index * RECORD_BYTES;
      return { x: view.getInt16(at), y: view.getInt16(at + 2), flags: view.getUint8(at + 4) };
    });
  } catch (error) {
    throw badContent(file.path, `not a drawn map (${messageOf(error)})`);
  }
}

export function specialPoints(points: readonly DrawnPoint[]): readonly DrawnPoint[] {
  const first = points.findIndex(({ flags }) => flags & STARTS_STROKE);
  return first < 0 ? points : points.slice(0, first);
}

/** Visits each straight piece of a drawing, with the radius of its pen, in pixels of that scale. */
export function eachSegment(
  points: readonly DrawnPoint[],
  scale: number,
  visit: (from: Point, to: Point, radius: number, erases: boolean) => void,
): void {
  let pen = 0;
  let last = { x: 0, y: 0 };
  for (const { x, y, flags } of points) {
    const at = { x: Math.round(x * scale), y: Math.round(y * scale) };
    if (flags & STARTS_STROKE) [pen, last] = [flags, at];
    if (pen === 0) continue;
    visit(last, at, Math.round(penRadius(pen & MAX_PEN) * scale), (pen & ERASES) !== 0);
    last = at;
  }
}

/** A measure of the time that a drawing takes, in words of land that its strokes pass over. */
export function drawingWork(points: readonly DrawnPoint[], scale: number): number {
  let work = 0;
  eachSegment(points, scale, (from, to, radius) => {
    const across = Math.min(Math.abs(to.x - from.x), SHEET.width * scale);
    const down = Math.min(Math.abs(to.y - from.y), SHEET.height * scale);
    work += (down + 4 * radius) * (8 + (radius >> 4)) + across * (1 + (radius >> 4));
  });
  return work;
}
