/** The random generator: a template gives the outline, and noise the detail. */
import { lengthOf } from '../angles.js';
import type { Random } from '../random.js';
import { noise, smooth, trace, type Field } from './field.js';
import { Land } from './land.js';

/** In the order of `TemplateFilter`. */
export const TEMPLATE_FILTERS = ['all', 'small', 'medium', 'large', 'cavern', 'wacky'] as const;

/** Land is kept this far below the top of an open map, so that there is sky to shoot through. */
const SKY_PX = 130;
/** Left to itself, the generator gives each hog at least this much width. */
const WIDTH_PER_HOG_PX = 60;

/** Roughly how many pixels a point is inside the land. */
type Outline = (random: Random, land: Land, width: number, height: number) => Field;

const islands =
  (count: number, cover: number, peakShare: number, hilliness = 0.45): Outline =>
  (random, land, width, height) => {
    const span = width * cover * random.between(0.9, 1.1);
    const hills = noise(random, land, random.between(300, 600));
    const shares = Array.from({ length: count }, () => random.between(1, 1.8));
    const total = shares.reduce((sum, share) => sum + share);
    const skyline = new Float64Array(width + 8).fill(-400);
    let left = (width - span) / 2;
    for (const share of shares) {
      const half = (span * share) / total / 2;
      const peak = height * peakShare * random.between(0.75, 1.25);
      for (let x = 0; x < skyline.length; x++) {
        const inland = (half - Math.abs(x - left - half)) / Math.min(300, half * 0.7);
        const level =
          inland < 0 ? inland * 1500 : smooth(Math.min(inland, 1)) * peak * (1 + hilliness * hills(x, 0));
        skyline[x] = Math.max(skyline[x]!, level - 40);
      }
      left += 2 * half;
    }
    return (x, y) => skyline[x]! - (height - y);
  };

/** Rows of islands in the air, above low ground. */
const skyIslands: Outline = (random, land, width, height) => {
  const ground = islands(4, 0.8, 0.14)(random, land, width, height);
  const [across, down] = [width / 6, height / 4];
  const cells = Array.from({ length: 18 }, (_, index) => ({
    x: ((index % 6) + random.between(0.42, 0.58)) * across,
    y: (Math.floor(index / 6) + random.between(0.5, 0.65)) * down,
    radius: random.below(5) === 0 ? -500 : random.between(170, 260),
  }));
  return (x, y) => {
    const cell =
      y < 3 * down && x < width ? cells[Math.floor(y / down) * 6 + Math.floor(x / across)] : undefined;
    return cell
      ? 1.6 * (cell.radius - lengthOf(x - cell.x, (y - cell.y) * (y < cell.y ? 3 : 1.7)))
      : ground(x, y);
  };
};

/** Rock with winding halls, one above the other, that shafts join. */
const cavern =
  (halls: number): Outline =>
  (random, land, width, height) => {
    const [winding, swelling] = [noise(random, land, 520), noise(random, land, 380)];
    const shafts = Array.from(
      { length: halls > 1 ? 3 : 0 },
      (_, n) => (width * (n + random.between(0.3, 0.7))) / 3,
    );
    const storey = height / halls;
    return (x, y) => {
      const middle = (Math.min(Math.floor(y / storey), halls - 1) + 0.5) * storey;
      let rock =
        Math.abs(y - middle - storey * 0.16 * winding(x, middle)) -
        storey * (0.24 + 0.09 * swelling(x, middle));
      for (const shaft of shafts)
        rock = Math.min(rock, Math.max(Math.abs(x - shaft) - 130, Math.abs(y - height / 2) - height * 0.3));
      return 1.5 * rock;
    };
  };

interface Template {
  kind: (typeof TEMPLATE_FILTERS)[number];
  width: number;
  height: number;
  outline: Outline;
}

const template = (kind: Template['kind'], width: number, height: number, outline: Outline): Template => ({
  kind,
  width,
  height,
  outline,
});

/** `TemplateNumber` counts these from 1. */
const TEMPLATES = [
  template('small', 2048, 1024, islands(1, 0.8, 0.42)),
  template('small', 2048, 1024, islands(2, 0.85, 0.42)),
  template('medium', 3072, 1424, islands(1, 0.8, 0.38)),
  template('medium', 3072, 1424, islands(2, 0.85, 0.4)),
  template('medium', 3072, 1424, islands(3, 0.85, 0.36)),
  template('large', 4096, 1424, islands(1, 0.72, 0.38)),
  template('large', 4096, 1424, islands(1, 0.8, 0.42, 0.7)),
  template('large', 4096, 1424, islands(2, 0.75, 0.42)),
  template('large', 4096, 1424, islands(3, 0.8, 0.38)),
  template('large', 4096, 1424, islands(5, 0.85, 0.3)),
  template('cavern', 4096, 1024, cavern(1)),
  template('cavern', 4096, 2048, cavern(2)),
  template('cavern', 4096, 2048, cavern(3)),
  template('wacky', 4096, 2048, skyIslands),
  template('wacky', 4096, 2048, islands(8, 0.88, 0.5, 0.3)),
];

export interface TemplateChoice {
  filter: number;
  /** 0 leaves the choice to the seed. */
  number: number;
}

function choose(random: Random, { filter, number }: TemplateChoice, hogs: number): Template {
  if (number > 0) return TEMPLATES[(number - 1) % TEMPLATES.length]!;
  const kind = TEMPLATE_FILTERS[filter] ?? 'all';
  const ordinary = (each: Template) =>
    ['medium', 'large'].includes(each.kind) && each.width >= hogs * WIDTH_PER_HOG_PX;
  const fitting = TEMPLATES.filter((each) => (kind === 'all' ? ordinary(each) : each.kind === kind));
  return fitting[random.below(fitting.length)] ?? TEMPLATES[5]!;
}

export function generateFromTemplate(
  random: Random,
  choice: TemplateChoice,
  featureSize: number,
  hogs: number,
): Land {
  const { kind, width, height, outline } = choose(random, choice, hogs);
  const land = Land.around(width, height);
  const depthAt = outline(random, land, width, height);
  const grain = 0.5 + featureSize / 24;
  const [cliffs, bumps, caves] = [
    noise(random, land, 240 * grain),
    noise(random, land, 80 * grain),
    noise(random, land, 210 * grain),
  ];
  const ruggedness = random.between(120, 260);
  const caveLevel = random.between(0.45, 0.8);
  const open = kind !== 'cavern';
  land.bounds.bordered = !open;
  return trace(land, (x, y) => {
    const depth = depthAt(x, y);
    const rim = open ? Math.min(y - SKY_PX, x - 40, width - 40 - x) : Math.min(y, height - y) - 40;
    if (!open && rim < 0) return -rim;
    if (depth < -ruggedness - 40) return -100;
    const ground = Math.min(
      depth + ruggedness * cliffs(x, y) + 28 * bumps(x, y),
      (caveLevel - caves(x, y)) * 200,
    );
    return open ? Math.min(ground, rim + 30 * bumps(x, y)) : Math.max(ground, -rim);
  });
}
