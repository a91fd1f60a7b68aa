import type { Area } from '../client/index.js';

/** Four bytes to a pixel: red, green, blue and alpha. It must not change once it has been drawn. */
export interface Bitmap {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** As a canvas has it: x becomes `a x + c y + e`, and y becomes `b x + d y + f`. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** Something that looks the same whenever its key is, and that stays within its area. */
export interface Drawing {
  key: string | object;
  area: Area;
  draw: (surface: Surface, matrix: Matrix) => void;
}

/** What the drawing code needs of a canvas. Points are x and y in turn, and colours are 0xRRGGBB. */
export interface Surface {
  readonly width: number;
  readonly height: number;
  fill(points: readonly number[], color: number, alpha: number): void;
  /** With round ends and corners. */
  stroke(points: readonly number[], widthPx: number, color: number, alpha: number): void;
  /** Fills the whole width between two heights. */
  gradient(top: number, bottom: number, topColor: number, bottomColor: number, alpha: number): void;
  image(bitmap: Bitmap, to: Area): void;
  /** A small image, with its middle at the origin of a matrix. */
  stamp(bitmap: Bitmap, matrix: Matrix, alpha: number): void;
  /** Shows a drawing from an image that it keeps of it. A surface that is drawn on only once has no use for this. */
  keep?(drawing: Drawing, matrix: Matrix, alpha: number): void;
  /** One line, centred on a point. */
  text(text: string, x: number, y: number, sizePx: number, color: number, alpha: number): void;
  textWidth(text: string, sizePx: number): number;
}

export const emptyBitmap = (width: number, height: number): Bitmap => ({
  width,
  height,
  data: new Uint8ClampedArray(width * height * 4),
});

/** `share` is how much of `to` there is, from 0 to 1. */
export function mix(from: number, to: number, share: number): number {
  const channel = (shift: number) => {
    const start = (from >> shift) & 0xff;
    return Math.round(start + (((to >> shift) & 0xff) - start) * share) << shift;
  };
  return channel(16) | channel(8) | channel(0);
}

export const lighter = (color: number, share: number) => mix(color, 0xffffff, share);
export const darker = (color: number, share: number) => mix(color, 0, share);
export const cssColor = (color: number) => `#${color.toString(16).padStart(6, '0')}`;

/** A repeatable stand-in for a random number from 0 to 1, so that a moment always looks the same. */
export function scatter(a: number, b = 0): number {
  let word = Math.imul(a + 1, 0x9e3779b1) ^ Math.imul(b + 7, 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 15), 0xc2b2ae35);
  return ((word ^ (word >>> 13)) >>> 0) / 0x100000000;
}

export const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

/** The remainder that is never negative. */
export const wrap = (value: number, period: number) => ((value % period) + period) % period;
