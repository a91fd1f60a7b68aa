import { decode, hasPngSignature, type DecodedPng } from 'fast-png';
import { HogstepError, messageOf } from '../encoding/errors.js';
import type { ContentFile } from './file.js';

const MAX_SIDE_PX = 32768;
const MAX_PIXELS = 2048 * 32768;

export interface Image {
  width: number;
  height: number;
  /** Writes row `y` as 0xRRGGBBAA, whatever the file's colour type and depth. */
  readRow(y: number, into: Uint32Array): void;
}

export function decodeImage(file: ContentFile): Image {
  const refuse = (problem: string) => new HogstepError('bad_content', `${file.path}: ${problem}`);
  const { bytes } = file;
  if (bytes.length < 24 || !hasPngSignature(bytes)) throw refuse('not a PNG image');
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const [width, height] = [header.getUint32(16), header.getUint32(20)];
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE_PX || width * height > MAX_PIXELS) {
    throw refuse(`${width} x ${height} is beyond the limits: ${MAX_SIDE_PX} a side, ${MAX_PIXELS} in all`);
  }
  try {
    return { width, height, readRow: rowReader(decode(bytes, { checkCrc: true })) };
  } catch (error) {
    throw refuse(`damaged PNG image (${messageOf(error)})`);
  }
}

const rgba = (r: number, g: number, b: number, a: number) => (r << 24) | (g << 16) | (b << 8) | a;

function rowReader(png: DecodedPng): Image['readRow'] {
  const { width, channels, depth, data, palette, transparency } = png;
  if (depth === 8 && channels === 4) {
    return (y, into) => {
      for (let x = 0, at = y * width * 4; x < width; x++, at += 4) {
        into[x] = rgba(data[at]!, data[at + 1]!, data[at + 2]!, data[at + 3]!);
      }
    };
  }
  const max = (1 << depth) - 1;
  const rowBytes = Math.ceil((width * depth) / 8);
  const sample = (x: number, y: number, channel: number): number => {
    if (depth >= 8) return data[(y * width + x) * channels + channel]!;
    return (data[y * rowBytes + ((x * depth) >> 3)]! >> (8 - depth - ((x * depth) & 7))) & max;
  };
  const toByte = (value: number) => Math.round((value * 255) / max);
  const pixel = (x: number, y: number): number => {
    const r = sample(x, y, 0);
    if (palette && channels === 1) {
      const [red = 0, green = 0, blue = 0, alpha = 255] = palette[r] ?? [];
      return rgba(red, green, blue, alpha);
    }
    const [g, b] = channels < 3 ? [r, r] : [sample(x, y, 1), sample(x, y, 2)];
    const keyed =
      transparency?.[0] === r && (channels < 3 || (transparency[1] === g && transparency[2] === b));
    const alpha = channels % 2 === 0 ? sample(x, y, channels - 1) : keyed ? 0 : max;
    return rgba(toByte(r), toByte(g), toByte(b), Math.ceil((alpha * 255) / max));
  };
  return (y, into) => {
    for (let x = 0; x < width; x++) into[x] = pixel(x, y);
  };
}
