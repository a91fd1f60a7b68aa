import { messageOf } from '../encoding/errors.js';
import type { ContentFile } from './file.js';
import { badContent } from './lines.js';
import { unpackPng, type Png } from './png.js';
import { whatItIs } from './signatures.js';

const MAX_SIDE_PX = 32768;
const MAX_PIXELS = 2048 * 32768;
/** The signature, and the length and name of the header. */
const PNG_START = '\x89PNG\r\n\x1a\n\0\0\0\rIHDR';

export interface Image {
  width: number;
  height: number;
  /** Writes row `y` as 0xRRGGBBAA, whatever the file's colour type and depth. */
  readRow(y: number, into: Uint32Array): void;
}

export function decodeImage(
  { path, bytes }: Pick<ContentFile, 'path' | 'bytes'>,
  maxSidePx = MAX_SIDE_PX,
): Image {
  if (bytes.length < 24 || String.fromCharCode(...bytes.subarray(0, 16)) !== PNG_START) {
    throw badContent(path, `not a PNG image${whatItIs(bytes)}`);
  }
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const [width, height] = [header.getUint32(16), header.getUint32(20)];
  if (Math.min(width, height) < 1 || Math.max(width, height) > maxSidePx || width * height > MAX_PIXELS) {
    throw badContent(
      path,
      `${width} x ${height} is beyond the limits: ${maxSidePx} a side, ${MAX_PIXELS} in all`,
    );
  }
  try {
    return { width, height, readRow: rowReader(unpackPng(bytes, width, height)) };
  } catch (error) {
    throw badContent(path, `damaged PNG image (${messageOf(error)})`);
  }
}

const rgba = (r: number, g: number, b: number, a: number) => (r << 24) | (g << 16) | (b << 8) | a;

/** Reads pixel `x` of the row whose samples start at `row`. */
function pixelReader({
  channels,
  depth,
  data,
  palette,
  transparency,
}: Png): (row: number, x: number) => number {
  if (depth === 8 && channels === 4) {
    const view = new DataView(data.buffer);
    return (row, x) => view.getInt32(row + x * 4);
  }
  const max = (1 << depth) - 1;
  const sample = (row: number, index: number): number => {
    if (depth === 16) return (data[row + index * 2]! << 8) | data[row + index * 2 + 1]!;
    return (data[row + ((index * depth) >> 3)]! >> (8 - depth - ((index * depth) & 7))) & max;
  };
  if (palette) {
    const colours = Int32Array.from({ length: 256 }, (_, index) => {
      const [red = 0, green = 0, blue = 0] = palette.subarray(index * 3, index * 3 + 3);
      return rgba(red, green, blue, transparency?.[index] ?? 255);
    });
    return (row, x) => colours[sample(row, x)]!;
  }
  const [keyR, keyG = keyR, keyB = keyR] = [0, 2, 4].map((at) =>
    transparency && at + 1 < transparency.length
      ? (transparency[at]! << 8) | transparency[at + 1]!
      : undefined,
  );
  const toByte = (value: number) => Math.round((value * 255) / max);
  return (row, x) => {
    const r = sample(row, x * channels);
    const g = channels < 3 ? r : sample(row, x * channels + 1);
    const b = channels < 3 ? r : sample(row, x * channels + 2);
    const keyed = r === keyR && g === keyG && b === keyB;
    const alpha = channels % 2 === 0 ? sample(row, (x + 1) * channels - 1) : keyed ? 0 : max;
    return rgba(toByte(r), toByte(g), toByte(b), Math.ceil((alpha * 255) / max));
  };
}

function rowReader(png: Png): Image['readRow'] {
  const pixel = pixelReader(png);
  return (y, into) => {
    for (const { left, top, stepX, stepY, columns, start, stride } of png.passes) {
      if (y % stepY !== top) continue;
      const row = start + ((y - top) / stepY) * stride + 1;
      for (let x = 0; x < columns; x++) into[left + x * stepX] = pixel(row, x);
    }
  };
}
