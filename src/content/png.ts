/**
 * The PNG container. fast-png unpacks without a bound and misreads interlaced images below 8 bits,
 * and content comes from strangers.
 */
import { crc32, inflateExactly } from '../encoding/inflate.js';

const MAX_UNPACKED_BYTES = 288 * 1024 * 1024;
/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** Each pass has its first column and row, and its steps across and down. */
// prettier-ignore
const ADAM7 = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]] as const;
const WHOLE = [[0, 0, 1, 1]] as const;

export interface Pass {
  left: number;
  top: number;
  stepX: number;
  stepY: number;
  columns: number;
  rows: number;
  /** Where its first row is in the data, and how far apart rows are. Each starts with a filter byte. */
  start: number;
  stride: number;
}

export interface Png {
  depth: number;
  channels: number;
  palette: Uint8Array | undefined;
  transparency: Uint8Array | undefined;
  passes: Pass[];
  data: Uint8Array;
}

function chunksOf(bytes: Uint8Array): (type: string) => Uint8Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const kept = new Map<string, Uint8Array[]>(['IHDR', 'PLTE', 'tRNS', 'IDAT'].map((type) => [type, []]));
  for (let at = 8; ;) {
    const end = at + 12 > bytes.length ? Infinity : at + 8 + view.getUint32(at);
    if (end + 4 > bytes.length) throw new Error('it is cut short');
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (type === 'IEND') return (wanted) => kept.get(wanted)!;
    if (kept.has(type) && crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end)) {
      throw new Error(`the checksum of its ${type} is wrong`);
    }
    kept.get(type)?.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
}

function paeth(left: number, above: number, corner: number): number {
  const [a, b, c] = [Math.abs(above - corner), Math.abs(left - corner), Math.abs(left + above - 2 * corner)];
  return a <= b && a <= c ? left : b <= c ? above : corner;
}

function unfilter(data: Uint8Array, { start, stride, rows }: Pass, back: number): void {
  let above: Uint8Array = new Uint8Array(stride - 1);
  for (let at = start; at < start + rows * stride; at += stride) {
    const filter = data[at]!;
    const row = data.subarray(at + 1, at + stride);
    if (filter > 4) throw new Error('a row has an unknown filter');
    if (filter === 1) for (let i = back; i < row.length; i++) row[i]! += row[i - back]!;
    if (filter === 2) for (let i = 0; i < row.length; i++) row[i]! += above[i]!;
    for (let i = 0; filter > 2 && i < row.length; i++) {
      const left = i < back ? 0 : row[i - back]!;
      row[i]! +=
        filter === 3 ? (left + above[i]!) >> 1 : paeth(left, above[i]!, i < back ? 0 : above[i - back]!);
    }
    above = row;
  }
}

export function unpackPng(bytes: Uint8Array, width: number, height: number): Png {
  const chunks = chunksOf(bytes);
  const [depth = 0, colourType = 0, , , interlace = 0] = chunks('IHDR')[0]?.subarray(8) ?? [];
  const channels = CHANNELS[colourType];
  const depths = colourType === 0 ? [1, 2, 4, 8, 16] : colourType === 3 ? [1, 2, 4, 8] : [8, 16];
  if (!channels || !depths.includes(depth) || interlace > 1) throw new Error('its header is not valid');
  const palette = colourType === 3 ? chunks('PLTE')[0] : undefined;
  if (colourType === 3 && !palette) throw new Error('it has no palette');
  let size = 0;
  const passes = (interlace ? ADAM7 : WHOLE).flatMap(([left, top, stepX, stepY]) => {
    const [columns, rows] = [Math.ceil((width - left) / stepX), Math.ceil((height - top) / stepY)];
    if (columns <= 0 || rows <= 0) return [];
    const [start, stride] = [size, 1 + Math.ceil((columns * channels * depth) / 8)];
    size += rows * stride;
    return [{ left, top, stepX, stepY, columns, rows, start, stride }];
  });
  if (size > MAX_UNPACKED_BYTES) throw new Error(`it unpacks to over ${MAX_UNPACKED_BYTES} bytes`);
  const data = inflateExactly(chunks('IDAT'), size, 'zlib');
  for (const pass of passes) unfilter(data, pass, Math.ceil((channels * depth) / 8));
  return { depth, channels, palette, transparency: chunks('tRNS')[0], passes, data };
}
