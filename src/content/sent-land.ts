/**
 * The `land` setting: a drawn map or the solid pixels of an image, which a client can send because it is only data.
 * Settings are repeated in every `room` message, so it is packed tightly. It is base64 of a byte for the kind and
 * then deflated numbers, each in as many bytes as it needs.
 */
import { deflateSync } from 'fflate';
import { HogstepError, messageOf } from '../encoding/errors.js';
import { inflateExactly } from '../encoding/inflate.js';
import { drawingWork, type DrawnPoint } from './drawing.js';

/** In characters. It leaves room for the teams and an ammo set in the 32 KiB of settings that a server takes. */
export const MAX_LAND_LENGTH = 24_000;
/** The largest land that a drawing can be scaled to. */
export const MAX_LAND_SIZE = { width: 8192, height: 4096 };
const MAX_UNPACKED_BYTES = 256 * 1024;
const MAX_POINTS = 20_000;
/** A fifth of what a map in the data folders may ask for, since anyone can send this. */
const MAX_WORK = 30_000_000;
const KINDS = ['drawing', 'pixels'] as const;
/** The kind, and three bytes for the unpacked size. */
const HEADER_BYTES = 4;

export interface PixelLand {
  kind: 'pixels';
  width: number;
  height: number;
  /** For each row, the rising x at which land begins, ends, begins and so on. The last run may go on to the edge. */
  rows: number[][];
}

export type SentLand = { kind: 'drawing'; points: readonly DrawnPoint[] } | PixelLand;

export const tooDetailed = (problem: string, kind: SentLand['kind']): HogstepError =>
  new HogstepError(
    'limit',
    `the land is too detailed to send: ${problem}; ${kind === 'drawing' ? 'use fewer or thinner strokes' : 'use a smaller or smoother image'}`,
  );

const unsigned = (value: number) => (value < 0 ? -2 * value - 1 : 2 * value);
const signed = (value: number) => (value & 1 ? -(value + 1) / 2 : value / 2);

/**
 * Where the next edge of a row is expected: at the first edge of the same kind in the row above that lies beyond
 * the last one. Outlines are mostly smooth, so what is stored is mostly -1, 0 or 1. Fax machines do the same.
 */
function edgeGuesser(above: readonly number[], width: number): (row: readonly number[]) => number {
  let at = 0;
  return (row) => {
    while (at < above.length && above[at]! <= (row.at(-1) ?? -1)) at++;
    return above[at + ((at ^ row.length) & 1)] ?? width;
  };
}

function* numbersOf(land: SentLand): Generator<number> {
  if (land.kind === 'drawing') {
    yield land.points.length;
    let last = { x: 0, y: 0, flags: 0 };
    for (const point of land.points) {
      yield 2 * unsigned(point.x - last.x) + Number(point.flags !== 0);
      yield unsigned(point.y - last.y);
      if (point.flags !== 0) yield point.flags;
      last = point;
    }
    return;
  }
  const { width, height, rows } = land;
  yield* [width, height];
  for (const [y, edges] of rows.entries()) {
    const guess = edgeGuesser(rows[y - 1] ?? [], width);
    const row: number[] = [];
    for (const edge of [...edges, width]) {
      yield unsigned(edge - guess(row));
      row.push(edge);
    }
  }
}

function requireDrawable(points: readonly DrawnPoint[]): void {
  if (points.length > MAX_POINTS)
    throw tooDetailed(`it has ${points.length} points, and the limit is ${MAX_POINTS}`, 'drawing');
  const share = Math.ceil((100 * drawingWork(points, 1)) / MAX_WORK);
  if (share > 100) throw tooDetailed(`its strokes take ${share}% of the work that is allowed`, 'drawing');
}

export function packLand(land: SentLand): string {
  if (land.kind === 'drawing') requireDrawable(land.points);
  const bytes: number[] = [];
  for (let value of numbersOf(land)) {
    for (; value > 127; value >>>= 7) bytes.push((value & 127) | 128);
    if (bytes.push(value) > MAX_UNPACKED_BYTES) throw tooDetailed('its outline is far too long', land.kind);
  }
  const size = bytes.length;
  const packed = deflateSync(Uint8Array.from(bytes), { level: 9 });
  const length = 4 * Math.ceil((HEADER_BYTES + packed.length) / 3);
  if (length > MAX_LAND_LENGTH)
    throw tooDetailed(`it packs to ${length} bytes, and the limit is ${MAX_LAND_LENGTH}`, land.kind);
  const header = [KINDS.indexOf(land.kind), size >> 16, (size >> 8) & 255, size & 255];
  return btoa(String.fromCharCode(...header, ...packed));
}

function within(value: number, min: number, max: number): number {
  if (!(value >= min && value <= max)) throw new Error(`${value} is not from ${min} to ${max}`);
  return value;
}

function readPoints(next: () => number): DrawnPoint[] {
  let [x, y] = [0, 0];
  return Array.from({ length: within(next(), 0, MAX_POINTS) }, () => {
    const first = next();
    x = within(x + signed(first >> 1), -32768, 32767);
    y = within(y + signed(next()), -32768, 32767);
    return { x, y, flags: first & 1 ? within(next(), 1, 255) : 0 };
  });
}

function readPixels(next: () => number): PixelLand {
  const [width, height] = [within(next(), 1, MAX_LAND_SIZE.width), within(next(), 1, MAX_LAND_SIZE.height)];
  const rows: number[][] = [];
  while (rows.length < height) {
    const guess = edgeGuesser(rows.at(-1) ?? [], width);
    const row: number[] = [];
    const nextEdge = () => within(guess(row) + signed(next()), (row.at(-1) ?? -1) + 1, width);
    for (let edge = nextEdge(); edge < width; edge = nextEdge()) row.push(edge);
    rows.push(row);
  }
  return { kind: 'pixels', width, height, rows };
}

/** What a `land` setting holds. Its limits are checked before the memory or the time is spent. */
export function unpackLand(text: string): SentLand {
  try {
    within(text.length, 8, MAX_LAND_LENGTH);
    const packed = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const kind = KINDS[within(packed[0]!, 0, KINDS.length - 1)]!;
    const size = within(new DataView(packed.buffer).getUint32(0) & 0xffffff, 1, MAX_UNPACKED_BYTES);
    const bytes = inflateExactly([packed.subarray(HEADER_BYTES)], size, 'raw');
    let at = 0;
    const next = () => {
      for (let value = 0, shift = 0; shift < 21 && at < size; shift += 7) {
        value |= (bytes[at]! & 127) << shift;
        if (bytes[at++]! < 128) return value;
      }
      throw new Error('a number is cut short or too long');
    };
    const land: SentLand = kind === 'drawing' ? { kind, points: readPoints(next) } : readPixels(next);
    if (at < size) throw new Error('it goes on after its end');
    if (land.kind === 'drawing') requireDrawable(land.points);
    return land;
  } catch (error) {
    const source = 'what landFromStrokes, landFromHwmap or landFromPng gives';
    throw new HogstepError('bad_config', `match settings: land: must be ${source} (${messageOf(error)})`);
  }
}
