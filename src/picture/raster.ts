import { encode } from 'fast-png';
import type { Area } from '../client/index.js';
import { GLYPH_COLUMNS, GLYPH_ROWS, glyphOf } from './glyphs.js';
import { arc } from './shapes.js';
import { mix, type Bitmap, type Matrix, type Surface } from './surface.js';

/** Edges are smoothed by looking at this many lines in each row of pixels. */
const LINES_PER_ROW = 4;

const dotSize = (sizePx: number) => Math.max(Math.round(sizePx / 7), 1);

/** A surface in memory, for where there is no canvas. It is opaque. */
export class Raster implements Surface {
  /** Three bytes to a pixel: red, green and blue. */
  readonly data: Uint8ClampedArray;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.data = new Uint8ClampedArray(width * height * 3);
  }

  png(): Uint8Array {
    const { width, height, data } = this;
    return encode({ width, height, channels: 3, data });
  }

  fill(points: readonly number[], color: number, alpha: number): void {
    this.cover([points], color, alpha);
  }

  stroke(points: readonly number[], widthPx: number, color: number, alpha: number): void {
    const capsules = [];
    for (let at = 2; at < points.length; at += 2) {
      const [x0, y0, x1, y1] = points.slice(at - 2, at + 2) as [number, number, number, number];
      const [radius, turn] = [widthPx / 2, Math.atan2(y1 - y0, x1 - x0) / (2 * Math.PI)];
      capsules.push([
        ...arc(x1, y1, radius, radius, turn - 0.25, turn + 0.25),
        ...arc(x0, y0, radius, radius, turn + 0.25, turn + 0.75),
      ]);
    }
    this.cover(capsules, color, alpha);
  }

  gradient(top: number, bottom: number, topColor: number, bottomColor: number, alpha: number): void {
    for (let y = Math.max(Math.round(top), 0); y < Math.min(Math.round(bottom), this.height); y++) {
      const color = mix(topColor, bottomColor, Math.max((y - top) / (bottom - top), 0));
      for (let x = 0; x < this.width; x++) this.blend(x, y, color, alpha);
    }
  }

  image({ width, height, data }: Bitmap, to: Area): void {
    for (let y = Math.max(to.top, 0); y < Math.min(to.top + to.height, this.height); y++) {
      for (let x = Math.max(to.left, 0); x < Math.min(to.left + to.width, this.width); x++) {
        let [red, green, blue, weight] = [0, 0, 0, 0];
        for (let sample = 0; sample < 4; sample++) {
          const u = Math.floor(((x - to.left + 0.25 + (sample & 1) / 2) * width) / to.width);
          const v = Math.floor(((y - to.top + 0.25 + (sample >> 1) / 2) * height) / to.height);
          const at = (v * width + u) * 4;
          const alpha = data[at + 3]!;
          red += data[at]! * alpha;
          green += data[at + 1]! * alpha;
          blue += data[at + 2]! * alpha;
          weight += alpha;
        }
        const color = ((red / weight) << 16) | ((green / weight) << 8) | (blue / weight);
        if (weight > 0) this.blend(x, y, color, weight / (4 * 255));
      }
    }
  }

  stamp({ width, height, data }: Bitmap, [a, b, c, d, e, f]: Matrix, alpha: number): void {
    const [reach, determinant] = [(Math.hypot(width, height) / 2) * Math.hypot(a, b), a * d - b * c];
    for (let y = Math.max(Math.floor(f - reach), 0); y < Math.min(f + reach, this.height); y++) {
      for (let x = Math.max(Math.floor(e - reach), 0); x < Math.min(e + reach, this.width); x++) {
        const [dx, dy] = [x + 0.5 - e, y + 0.5 - f];
        const u = Math.floor((d * dx - c * dy) / determinant + width / 2);
        const v = Math.floor((a * dy - b * dx) / determinant + height / 2);
        if (u < 0 || v < 0 || u >= width || v >= height) continue;
        const at = (v * width + u) * 4;
        this.blend(
          x,
          y,
          (data[at]! << 16) | (data[at + 1]! << 8) | data[at + 2]!,
          (alpha * data[at + 3]!) / 255,
        );
      }
    }
  }

  text(text: string, x: number, y: number, sizePx: number, color: number, alpha: number): void {
    const dot = dotSize(sizePx);
    const left = Math.round(x - this.textWidth(text, sizePx) / 2);
    const top = Math.round(y - (GLYPH_ROWS * dot) / 2);
    const squares = [...text].flatMap((letter, index) =>
      glyphOf(letter).map(([column, row]) => {
        const [x0, y0] = [left + (index * (GLYPH_COLUMNS + 1) + column) * dot, top + row * dot];
        return [x0, y0, x0 + dot, y0, x0 + dot, y0 + dot, x0, y0 + dot];
      }),
    );
    this.cover(squares, color, alpha);
  }

  textWidth(text: string, sizePx: number): number {
    return ([...text].length * (GLYPH_COLUMNS + 1) - 1) * dotSize(sizePx);
  }

  /** Fills whatever the polygons wind around. */
  private cover(polygons: readonly (readonly number[])[], color: number, alpha: number): void {
    const crossings = new Map<number, [x: number, winding: number][]>();
    for (const points of polygons) {
      for (let at = 0; at < points.length; at += 2) {
        const next = (at + 2) % points.length;
        const [x0, x1] = [points[at]!, points[next]!];
        const [y0, y1] = [points[at + 1]! * LINES_PER_ROW - 0.5, points[next + 1]! * LINES_PER_ROW - 0.5];
        const end = Math.min(Math.max(y0, y1), this.height * LINES_PER_ROW);
        for (let scan = Math.max(Math.ceil(Math.min(y0, y1)), 0); scan < end; scan++) {
          if (!crossings.has(scan)) crossings.set(scan, []);
          crossings.get(scan)!.push([x0 + ((x1 - x0) * (scan - y0)) / (y1 - y0), y1 > y0 ? 1 : -1]);
        }
      }
    }
    const coverage = new Float32Array(this.width);
    for (const y of new Set([...crossings.keys()].map((scan) => Math.floor(scan / LINES_PER_ROW)))) {
      let [first, last] = [this.width, 0];
      for (let scan = y * LINES_PER_ROW; scan < (y + 1) * LINES_PER_ROW; scan++) {
        let [winding, from] = [0, 0];
        for (const [crossing, turn] of crossings.get(scan)?.sort((a, b) => a[0] - b[0]) ?? []) {
          const to = Math.min(Math.max(crossing, 0), this.width);
          for (let x = Math.floor(from); winding !== 0 && x < to; x++) {
            coverage[x]! += Math.min(x + 1, to) - Math.max(x, from);
          }
          [first, last, from] = [Math.min(first, Math.floor(to)), Math.max(last, to), to];
          winding += turn;
        }
      }
      for (let x = first; x < last; x++) this.blend(x, y, color, (alpha * coverage[x]!) / LINES_PER_ROW);
      coverage.fill(0, first, Math.ceil(last));
    }
  }

  private blend(x: number, y: number, color: number, alpha: number): void {
    const { data } = this;
    const at = (y * this.width + x) * 3;
    data[at]! += ((color >> 16) - data[at]!) * alpha;
    data[at + 1]! += (((color >> 8) & 0xff) - data[at + 1]!) * alpha;
    data[at + 2]! += ((color & 0xff) - data[at + 2]!) * alpha;
  }
}
