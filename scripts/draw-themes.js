// Draws the images of the built-in themes into data/Themes. Run it after changing a figure here.
import { encode } from 'fast-png';
import fs from 'node:fs';

const oval = (cx, cy, rx, ry) => (x, y) => ((x - cx) / rx) ** 2 + ((y - cy) / ry) ** 2 <= 1;
/** Upright, with a half width at its top and another at its bottom. */
const taper = (cx, top, bottom, upper, lower) => (x, y) =>
  y >= top && y <= bottom && Math.abs(x - cx) <= upper + ((lower - upper) * (y - top)) / (bottom - top);
const above = (limit, figure) => (x, y) => y < limit && figure(x, y);

const ICE_IN_MASKS = 0x0000ff;
const icicles = (color) => [
  [color, taper(16, 0, 70, 14, 0), taper(40, 0, 110, 17, 0), taper(64, 0, 84, 14, 0)],
];
const floe = (color) => [[color, taper(100, 34, 70, 78, 98), taper(130, 4, 34, 10, 34)]];

/** Each has a width, a height, and layers of a colour with its figures, from back to front. */
const IMAGES = {
  'Meadow/oak': [
    180,
    220,
    [
      [0x6b4a2b, taper(90, 90, 220, 9, 17)],
      [0x3f7d35, oval(48, 88, 46, 38), oval(132, 90, 46, 38), oval(90, 52, 62, 50)],
      [0x5a9c45, oval(74, 40, 30, 20), oval(134, 78, 22, 14)],
    ],
  ],
  'Meadow/boulder': [
    110,
    80,
    [
      [0x858a90, oval(55, 52, 54, 30), oval(46, 32, 32, 28)],
      [0xa9aeb3, oval(40, 22, 15, 10)],
    ],
  ],
  'Meadow/toadstool': [
    70,
    72,
    [
      [0xf1e6cf, taper(35, 28, 72, 7, 11)],
      [0xd1702a, above(34, oval(35, 34, 34, 32))],
      [0xfbe9b7, oval(22, 20, 5, 4), oval(44, 13, 5, 4), oval(53, 26, 4, 3)],
    ],
  ],
  'Glacier/fir': [
    120,
    210,
    [
      [0x57402b, taper(60, 150, 210, 8, 10)],
      [0x24584a, taper(60, 90, 170, 16, 58), taper(60, 44, 116, 10, 45), taper(60, 0, 66, 0, 32)],
      [0xf2f8ff, taper(60, 0, 26, 0, 13)],
    ],
  ],
  'Glacier/icicles': [80, 112, icicles(0xbfe4f7)],
  'Glacier/icicles_mask': [80, 112, icicles(ICE_IN_MASKS)],
  'Glacier/floe': [200, 70, floe(0xdcf0fa)],
  'Glacier/floe_mask': [200, 70, floe(ICE_IN_MASKS)],
};

for (const [name, [width, height, layers]] of Object.entries(IMAGES)) {
  const data = new Uint8Array(width * height * 4);
  const view = new DataView(data.buffer);
  for (let at = 0; at < width * height; at++) {
    const covers = (figure) => figure(at % width, Math.floor(at / width));
    const layer = layers.findLast(([, ...figures]) => figures.some(covers));
    if (layer) view.setUint32(at * 4, layer[0] * 256 + 255);
  }
  fs.writeFileSync(new URL(`../data/Themes/${name}.png`, import.meta.url), encode({ width, height, data }));
}
