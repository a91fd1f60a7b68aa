/** Land as the positive part of a smooth field. All generators but the drawn and the forts use it. */
import type { Random } from '../random.js';
import type { Land } from './land.js';

/** The field is sampled on a grid, and its zero line is interpolated in between. */
const CELL_PX = 8;
/** Smaller patches of land are litter, and smaller holes are traps. In cells. */
const MIN_LAND_CELLS = 30;
const MIN_HOLE_CELLS = 1200;

/** Coordinates count from the top left corner of the part that is played in. */
export type Field = (x: number, y: number) => number;

export const smooth = (t: number): number => t * t * (3 - 2 * t);
const mix = (a: number, b: number, t: number) => a + (b - a) * t;

/** Passes smoothly through values on a square lattice. It takes coordinates within the lattice. */
export function interpolated(values: Float64Array, stride: number, spacingPx: number): Field {
  const perPx = 1 / spacingPx;
  return (x, y) => {
    const column = (x * perPx) | 0;
    const row = (y * perPx) | 0;
    const at = row * stride + column;
    const across = smooth(x * perPx - column);
    const upper = mix(values[at]!, values[at + 1]!, across);
    const lower = mix(values[at + stride]!, values[at + stride + 1]!, across);
    return mix(upper, lower, smooth(y * perPx - row));
  };
}

/** Value noise from -1 to 1 over some land. */
export function noise(random: Random, { bounds }: Land, wavelengthPx: number): Field {
  const stride = Math.ceil(bounds.width / wavelengthPx) + 3;
  const lattice = new Float64Array(stride * (Math.ceil(bounds.height / wavelengthPx) + 3));
  for (let at = 0; at < lattice.length; at++) lattice[at] = random.between(-1, 1);
  return interpolated(lattice, stride, wavelengthPx);
}

/** Turns each region that is too small into what surrounds it. */
function tidy(samples: Float32Array, columns: number): void {
  const seen = new Uint8Array(samples.length);
  const region = new Int32Array(samples.length);
  let size = 0;
  let solid = false;
  const visit = (at: number) => {
    if (seen[at] || samples[at]! > 0 !== solid) return;
    seen[at] = 1;
    region[size++] = at;
  };
  for (let start = 0; start < samples.length; start++) {
    if (seen[start]) continue;
    size = 0;
    solid = samples[start]! > 0;
    visit(start);
    for (let next = 0; next < size; next++) {
      const at = region[next]!;
      const column = at % columns;
      if (column > 0) visit(at - 1);
      if (column < columns - 1) visit(at + 1);
      if (at >= columns) visit(at - columns);
      if (at + columns < samples.length) visit(at + columns);
    }
    if (size >= (solid ? MIN_LAND_CELLS : MIN_HOLE_CELLS)) continue;
    for (let next = 0; next < size; next++) samples[region[next]!] = solid ? -1 : 1;
  }
}

/** Fills the part of empty land that is played in, wherever the field is positive. */
export function trace(land: Land, field: Field): Land {
  const { left, right, top, height } = land.bounds;
  const columns = Math.ceil((right + 1 - left) / CELL_PX) + 1;
  const samples = new Float32Array(columns * (Math.ceil((height - top) / CELL_PX) + 1));
  for (let at = 0, y = 0; at < samples.length; y += CELL_PX) {
    for (let column = 0; column < columns; column++) samples[at++] = field(column * CELL_PX, y);
  }
  tidy(samples, columns);
  for (let y = 0; y < height - top; y++) {
    const rowStart = Math.floor(y / CELL_PX) * columns;
    const down = (y % CELL_PX) / CELL_PX;
    let before = -1;
    let start = left;
    for (let column = 0; column < columns; column++) {
      const value = mix(samples[rowStart + column]!, samples[rowStart + columns + column]!, down);
      if (value > 0 !== before > 0) {
        const x = left + Math.max(Math.round((column - value / (value - before)) * CELL_PX), 0);
        if (value > 0) start = x;
        else land.solid.fillRow(start, Math.min(x, right), top + y, true);
      }
      before = value;
    }
    if (before > 0) land.solid.fillRow(start, right, top + y, true);
  }
  return land;
}
