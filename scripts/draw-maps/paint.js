// Turns a design, which names the material of each pixel, into map.png and mask.png.
import { encode } from 'fast-png';
import { ripple, scatter } from './shapes.js';

const OUTLINE = 0x2a2226;
const OUTLINE_PX = 2;
const GRASS = [0x9bd650, 0x62ad3a, 0x3f8432];
const SNOW = [0xffffff, 0xe6f0fa, 0xb9cfe6];

const strata = (x, y) => scatter(Math.floor((y + 22 * ripple(x, 190, 1) + 5 * ripple(x, 41, 2)) / 26));

function pebbles(x, y) {
  const [column, row] = [Math.floor(x / 44), Math.floor(y / 36)];
  const across = (x % 44) - 12 - 20 * scatter(column, row);
  const down = (y % 36) - 9 - 18 * scatter(row, column);
  return (across / 1.5) ** 2 + down ** 2 < 70 * scatter(column + 9, row) - 22 ? 1 : strata(x, y) * 0.74;
}

const blocks = (width, height) => (x, y) => {
  const row = Math.floor(y / height);
  const along = x + (row % 2) * (width / 2);
  return y % height < 2 || along % width < 2 ? 1 : scatter(Math.floor(along / width), row) * 0.74;
};

/** `pattern` picks among `shades` with a number from 0 to 1, and `cover` lies on what faces the sky. */
const MATERIALS = {
  soil: { shades: [0x8a5a36, 0x7b4e2f, 0x966540, 0xb08c66], pattern: pebbles, cover: GRASS },
  rock: { shades: [0x7d8290, 0x6e7382, 0x8b909c, 0xa5aab4], pattern: pebbles, cover: GRASS },
  highRock: { shades: [0x7d8290, 0x6e7382, 0x8b909c, 0xa5aab4], pattern: pebbles, cover: SNOW },
  cliff: { shades: [0xc9825a, 0xb56f4c, 0xdb9a6c, 0xe8b98c], pattern: strata, cover: GRASS },
  wetCliff: { shades: [0x6f6a55, 0x5d6250, 0x7f735a, 0xa9b09a], pattern: pebbles },
  sand: { shades: [0xecd596, 0xe3c884, 0xf2dfa8, 0xfff6dc], pattern: pebbles },
  masonry: { shades: [0xdcc294, 0xcfb282, 0xe6d0a6, 0x9c8360], pattern: blocks(44, 22), cover: GRASS },
  trim: { shades: [0xb8674a, 0xa85a40, 0xc57555, 0x7a4433], pattern: blocks(22, 11) },
  granite: { shades: [0x4b4f66, 0x42465b, 0x565b73, 0x2f3142], pattern: blocks(56, 28), hard: true },
  gold: { shades: [0xf6c945, 0xeab531, 0xffdc6b, 0xb5821c], pattern: blocks(28, 28), hard: true },
  needles: { shades: [0x2f7a48, 0x276a3f, 0x3a8c52], pattern: (x, y) => strata(x * 9, y * 3) },
  wood: { shades: [0x7a5030, 0x694226, 0x8a5d38], pattern: (x, y) => strata(y, x * 6) },
};

/** Indexed colour keeps the files small. `colourAt` gives 0xRRGGBB, or undefined for air. */
function png(width, height, colourAt) {
  const indexes = new Map([[undefined, 0]]);
  const data = new Uint8Array(width * height).map((_, at) => {
    const colour = colourAt(at % width, Math.floor(at / width));
    if (!indexes.has(colour)) indexes.set(colour, indexes.size);
    return indexes.get(colour);
  });
  const palette = [...indexes.keys()].map((rgb) => [
    rgb >> 16,
    (rgb >> 8) & 255,
    rgb & 255,
    rgb === undefined ? 0 : 255,
  ]);
  return encode({ width, height, data, channels: 1, depth: 8, palette }, { zlib: { level: 9 } });
}

export function paint({ width, height, materialAt }) {
  const grid = Array.from(
    { length: width * height },
    (_, at) => MATERIALS[materialAt(at % width, Math.floor(at / width))],
  );
  const at = (x, y) => (x < 0 || x >= width || y < 0 ? undefined : grid[Math.min(y, height - 1) * width + x]);

  function colourAt(x, y) {
    const material = at(x, y);
    if (!material) return undefined;
    const around = [
      at(x - OUTLINE_PX, y),
      at(x + OUTLINE_PX, y),
      at(x, y - OUTLINE_PX),
      at(x, y + OUTLINE_PX),
    ];
    if (around.some((other) => !other || (material.hard && !other.hard))) return OUTLINE;
    const { shades, pattern, cover } = material;
    const thickness = 16 + 5 * ripple(x, 9, 3);
    for (let depth = 1; cover && depth < thickness; depth++) {
      if (!at(x, y - depth)) return cover[depth < 7 ? 0 : depth < thickness - 4 ? 1 : 2];
    }
    return shades[Math.min(Math.floor(pattern(x, y) * shades.length), shades.length - 1)];
  }

  const files = { 'map.png': png(width, height, colourAt) };
  if (grid.some((material) => material?.hard)) {
    files['mask.png'] = png(width, height, (x, y) => at(x, y) && (at(x, y).hard ? 0xff0000 : 0xffffff));
  }
  return files;
}
