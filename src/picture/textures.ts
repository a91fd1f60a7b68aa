import { decodeImage, HogstepError, type ContentSource, type Theme } from '../client/index.js';
import { darker, emptyBitmap, lighter, mix, scatter, wrap, type Bitmap } from './surface.js';

/** An image that repeats. Its pixels are 0xRRGGBBAA. */
export class Texture {
  /** Made when they are first needed, since a map can be far taller than what is ever seen of it. */
  private readonly rows: (Uint32Array | undefined)[] = [];

  constructor(
    readonly width: number,
    readonly height: number,
    private readonly readRow: (y: number, into: Uint32Array) => void,
  ) {}

  at(x: number, y: number): number {
    const v = wrap(y, this.height);
    let row = this.rows[v];
    if (!row) this.readRow(v, (row = this.rows[v] = new Uint32Array(this.width)));
    return row[wrap(x, this.width)]!;
  }

  bitmap(): Bitmap {
    const bitmap = emptyBitmap(this.width, this.height);
    const pixels = new DataView(bitmap.data.buffer);
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) pixels.setUint32((y * this.width + x) * 4, this.at(x, y));
    }
    return bitmap;
  }
}

export const opaque = (color: number) => ((color << 8) | 0xff) >>> 0;

/** Undefined if the image is missing or damaged: art is never a reason not to play. */
export function loadTexture(source: ContentSource, path: string): Texture | undefined {
  try {
    const file = source.read(path);
    const image = file && decodeImage(file);
    return image && new Texture(image.width, image.height, (y, into) => image.readRow(y, into));
  } catch (error) {
    if (error instanceof HogstepError) return undefined;
    throw error;
  }
}

const computed = (width: number, height: number, pixel: (x: number, y: number) => number) =>
  new Texture(width, height, (y, into) => into.forEach((_, x) => (into[x] = pixel(x, y))));

const wave = (x: number, period: number, phase = 0) => Math.sin((x * 2 * Math.PI) / period + phase);

/** Layers of soil with pebbles in them, for themes without a LandTex.png. */
export function soilTexture(theme: Theme): Texture {
  const base = theme.snow ? mix(theme.border, 0x4f74a8, 0.55) : mix(theme.border, 0xd88c42, 0.55);
  const cell = 32;
  return computed(512, 512, (x, y) => {
    const layer = Math.floor(wrap(y + 9 * wave(x, 512, y / 81.5) + 4 * wave(x, 128), 512) / 32);
    const soil = mix(darker(base, 0.14), lighter(base, 0.08), scatter(layer));
    const id = Math.floor(x / cell) + 16 * Math.floor(y / cell);
    const radius = scatter(id, 1) * 13 - 5.5;
    const dx = (x % cell) - 9 - scatter(id, 2) * 14;
    const dy = ((y % cell) - 9 - scatter(id, 3) * 14) * 1.35;
    if (Math.hypot(dx, dy) < radius) return opaque(lighter(soil, dy < -radius / 3 ? 0.34 : 0.2));
    return opaque(Math.hypot(dx, dy - 2.5) < radius ? darker(soil, 0.2) : soil);
  });
}

/** As a theme's Border.png: 16 rows for the top of the land, and 16 for its underside. */
export function turfTexture(theme: Theme): Texture {
  const turf = theme.snow ? 0xe9f3fc : 0x5cb531;
  return computed(256, 32, (x, y) => {
    if (y >= 16) return y >= 30 ? 0x1e140ac0 : Math.max(y - 20, 0) * 7;
    const depth = 11 + 2 * wave(x, 16) + 1.5 * wave(x, 256 / 7);
    if (y === 0) return opaque(darker(turf, 0.45));
    if (y < depth) return opaque(y < 4 ? lighter(turf, 0.3) : y < depth - 3 ? turf : darker(turf, 0.25));
    return y < depth + 2 ? 0x50 : 0;
  });
}

/** Riveted beams, for girders, borders and whatever else was built rather than grown. */
export function beamTexture(color: number): Texture {
  return computed(16, 16, (x, y) => {
    if (x === y || x === 15 - y) return opaque(darker(color, 0.25));
    return opaque(x === y + 1 || x === 16 - y ? lighter(color, 0.2) : color);
  });
}
