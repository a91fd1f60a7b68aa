import { sine } from '../angles.js';
import type { Random } from '../random.js';
import { smooth, trace, type Field } from './field.js';
import { Land } from './land.js';

const [WIDTH_PX, HEIGHT_PX] = [4096, 2048];
/** For small, medium and large features. */
const WAVELENGTH_PX = [300, 400, 540];

/** Perlin's gradient noise, from about -0.7 to 0.7. */
function gradientNoise(random: Random, wavelengthPx: number): Field {
  const stride = Math.ceil(WIDTH_PX / wavelengthPx) + 2;
  const angles = Array.from({ length: stride * (Math.ceil(HEIGHT_PX / wavelengthPx) + 2) }, () =>
    random.below(4096),
  );
  const xs = Float64Array.from(angles, (angle) => sine(angle));
  const ys = Float64Array.from(angles, (angle) => sine(angle + 1024));
  return (x, y) => {
    const column = (x / wavelengthPx) | 0;
    const row = (y / wavelengthPx) | 0;
    const u = x / wavelengthPx - column;
    const v = y / wavelengthPx - row;
    const a = row * stride + column;
    const b = a + stride;
    const across = smooth(u);
    const upper = (xs[a]! * u + ys[a]! * v) * (1 - across) + (xs[a + 1]! * (u - 1) + ys[a + 1]! * v) * across;
    const lower =
      (xs[b]! * u + ys[b]! * (v - 1)) * (1 - across) + (xs[b + 1]! * (u - 1) + ys[b + 1]! * (v - 1)) * across;
    return upper + (lower - upper) * smooth(v);
  };
}

/** Filters 0 to 2 are a mass with tunnels through it, and 3 to 5 are islands, in the air as well. */
export function generatePerlin(random: Random, filter: number, featureSize: number): Land {
  const wavelengthPx = WAVELENGTH_PX[filter % 3]! * (0.5 + featureSize / 24);
  const [coarse, fine] = [gradientNoise(random, wavelengthPx), gradientNoise(random, wavelengthPx / 2.7)];
  return trace(Land.around(WIDTH_PX, HEIGHT_PX), (x, y) => {
    const inland = Math.min(x / 600, (WIDTH_PX - x) / 600, (y - 150) / 700, 1);
    if (inland <= 0) return -1;
    const value = coarse(x, y) + 0.22 * fine(x, y);
    const shape = filter < 3 ? Math.abs(value) - 0.11 : value - 0.14 + (0.2 * y) / HEIGHT_PX;
    return shape - 0.8 * (1 - inland) * (1 - inland);
  });
}
