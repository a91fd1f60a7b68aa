// Two tiers of ruined arches between two hills.
import { fir, inBlob, inEllipse, profile, ripple } from './shapes.js';

const [WIDTH, HEIGHT] = [2560, 1024];

// prettier-ignore
const HILLS = [
  [[20, 1040], [130, 640], [300, 590], [430, 700], [560, 900], [760, 950], [860, 1040]],
  [[1090, 1040], [1210, 950], [1360, 945], [1470, 1040]],
  [[1700, 1040], [1820, 945], [2000, 905], [2130, 700], [2270, 610], [2430, 650], [2540, 1040]],
];
const TIERS = [
  { top: 704, bottom: HEIGHT, left: 320, right: 2240, span: 320, radius: 122 },
  { top: 484, bottom: 704, left: 560, right: 2000, span: 160, radius: 56 },
];
const BREACHES = [
  [720, 690, 50, 50],
  [1280, 690, 120, 55],
  [1840, 690, 50, 50],
  [880, 500, 95, 130],
  [1560, 470, 130, 105],
  [2010, 480, 90, 70],
  [545, 470, 60, 60],
];
const FIRS = [
  [190, 624, 130],
  [290, 594, 100],
  [2330, 624, 140],
];
const RING_PX = 16;

function arcade(x, y, { top, bottom, left, right, span, radius }) {
  if (y < top || y >= bottom || x < left - 18 || x > right + 18) return undefined;
  const across = ((x - left + span) % span) - span / 2;
  const spring = top + 52 + radius;
  const within = (size) => inEllipse(across, Math.min(y, spring), [0, spring, size, size]);
  if (within(radius)) return undefined;
  return (y < spring && within(radius + RING_PX)) || Math.abs(y - top - 27) < 5 ? 'trim' : 'masonry';
}

function materialAt(x, y) {
  if (HILLS.some((hill) => y > profile(hill, x) + 6 * ripple(x, 59))) return 'soil';
  // Breaches follow the courses of stone.
  const [blockX, blockY] = [x - ((x + (Math.floor(y / 22) % 2) * 22) % 44) + 22, y - (y % 22) + 11];
  const broken = y < TIERS[0].top && BREACHES.some((breach) => inBlob(blockX, blockY, breach));
  const built = broken ? [] : TIERS.map((tier) => arcade(x, y, tier));
  return [...built, ...FIRS.map((tree) => fir(x, y, tree))].find(Boolean);
}

export const aqueduct = { name: 'Aqueduct', width: WIDTH, height: HEIGHT, materialAt };
