// Sea cliffs, joined by sand flats that only the ebb uncovers. The dark band is the first high tide.
import { fir, inBlob, profile, ripple } from './shapes.js';

const [WIDTH, HEIGHT] = [2560, 1024];
const HIGH_WATER_Y = HEIGHT - 120;

// prettier-ignore
const CLIFFS = [
  [40, 1040], [150, 700], [300, 660], [400, 760], [480, 775], [660, 1000], [760, 1000], [900, 800],
  [980, 790], [1110, 600], [1280, 560], [1450, 610], [1570, 780], [1660, 800], [1800, 1000], [1900, 1000],
  [2070, 790], [2150, 770], [2260, 670], [2410, 690], [2520, 1040],
];
const HOLES = [
  [1280, 900, 125, 175],
  [255, 930, 62, 110],
  [2310, 940, 66, 120],
];
const FIRS = [
  [225, 680, 120],
  [1240, 566, 140],
  [1340, 574, 104],
  [2335, 682, 124],
];
const JETTIES = [
  [470, 690],
  [1870, 2090],
];
const JETTY_Y = 800;

function inJetty(x, y, [left, right]) {
  if (x < left || x > right || y < JETTY_Y) return false;
  return y < JETTY_Y + 16 || (y < JETTY_Y + 56 && Math.abs(((x - left) % 70) - 40) < 7);
}

function materialAt(x, y) {
  const beach = 962 + 10 * ripple(x, 150, 9) + Math.max(Math.abs(x - WIDTH / 2) - 1150, 0) * 0.6;
  if (y > beach) return 'sand';
  if (y < profile(CLIFFS, x) + 6 * ripple(x, 47)) {
    return JETTIES.some((jetty) => inJetty(x, y, jetty))
      ? 'wood'
      : FIRS.map((tree) => fir(x, y, tree)).find(Boolean);
  }
  if (HOLES.some((hole) => inBlob(x, y, hole))) return undefined;
  return y > HIGH_WATER_Y + 4 * ripple(x, 13) ? 'wetCliff' : 'cliff';
}

export const tidewater = { name: 'Tidewater', width: WIDTH, height: HEIGHT, materialAt };
