import { clamp } from '../angles.js';
import type { Random } from '../random.js';
import { Land } from './land.js';

const WIDTH_PX = 4096;
const HEIGHT_PX = 2048;
const TOP_PX = 624;
/** The field is sampled on a grid, and its zero line is interpolated in between. */
const CELL_PX = 8;
const COLUMNS = WIDTH_PX / CELL_PX + 1;
const ROWS = HEIGHT_PX / CELL_PX + 1;

const smooth = (t: number) => t * t * (3 - 2 * t);
const mix = (a: number, b: number, t: number) => a + (b - a) * t;

/** Value noise from -1 to 1 over the whole land. */
function noise(random: Random, wavelengthPx: number): (x: number, y: number) => number {
  const stride = Math.ceil(WIDTH_PX / wavelengthPx) + 2;
  const length = stride * (Math.ceil(HEIGHT_PX / wavelengthPx) + 2);
  const lattice = Float64Array.from({ length }, () => random.between(-1, 1));
  return (x, y) => {
    const [column, row] = [Math.floor(x / wavelengthPx), Math.floor(y / wavelengthPx)];
    const at = row * stride + column;
    const across = smooth(x / wavelengthPx - column);
    const upper = mix(lattice[at]!, lattice[at + 1]!, across);
    const lower = mix(lattice[at + stride]!, lattice[at + stride + 1]!, across);
    return mix(upper, lower, smooth(y / wavelengthPx - row));
  };
}

/** The height above the sea of one to three islands, by x. It is negative in the straits. */
function skyline(random: Random): (x: number) => number {
  const count = 1 + random.below(3);
  const span = random.between(2300, 3000);
  const hills = noise(random, random.between(350, 650));
  const shares = Array.from({ length: count }, () => random.between(1, 1.8));
  const total = shares.reduce((sum, share) => sum + share);
  let left = (WIDTH_PX - span) / 2;
  const islands = shares.map((share) => {
    const half = (span * share) / total / 2;
    left += 2 * half;
    return { centre: left - half, half, peak: random.between(380, 680) };
  });
  return (x) => {
    const heights = islands.map(({ centre, half, peak }) => {
      const inland = (half - Math.abs(x - centre)) / 300;
      return inland < 0 ? inland * 1500 : smooth(Math.min(inland, 1)) * peak * (1 + 0.45 * hills(x, 0));
    });
    return Math.max(...heights) - 40;
  };
}

/** Positive inside land: the skyline, bent into cliffs and overhangs, with caves cut out. */
function sampleField(random: Random, featureSize: number): Float64Array {
  const heightAt = skyline(random);
  const grain = 0.6 + clamp(featureSize, 1, 25) / 30;
  const cliffs = noise(random, 240 * grain);
  const bumps = noise(random, 80 * grain);
  const caves = noise(random, 210 * grain);
  const ruggedness = random.between(120, 280);
  const caveLevel = random.between(0.45, 0.8);
  const field = new Float64Array(COLUMNS * ROWS).fill(-1);
  for (let column = 0; column < COLUMNS; column++) {
    const x = column * CELL_PX;
    const height = heightAt(x);
    for (let row = TOP_PX / CELL_PX + 16; row < ROWS; row++) {
      const y = row * CELL_PX;
      const depth = height - (HEIGHT_PX - y);
      if (depth < -ruggedness - 40) continue;
      const ground = depth + ruggedness * cliffs(x, y) + 28 * bumps(x, y);
      field[row * COLUMNS + column] = Math.min(ground, (caveLevel - caves(x, y)) * 200);
    }
  }
  return field;
}

export function generateIslands(random: Random, featureSize: number): Land {
  const field = sampleField(random, featureSize);
  const land = Land.empty(WIDTH_PX, HEIGHT_PX, TOP_PX);
  for (let y = TOP_PX; y < HEIGHT_PX; y++) {
    const rowStart = Math.floor(y / CELL_PX) * COLUMNS;
    const down = (y % CELL_PX) / CELL_PX;
    let before = -1;
    let start = 0;
    for (let column = 0; column < COLUMNS; column++) {
      const value = mix(field[rowStart + column]!, field[rowStart + COLUMNS + column]!, down);
      if (value > 0 !== before > 0) {
        const x = Math.round((column - value / (value - before)) * CELL_PX);
        if (value > 0) start = x;
        else land.solid.fillRow(start, x, y, true);
      }
      before = value;
    }
  }
  return land;
}
