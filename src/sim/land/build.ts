import type { GameMap } from '../../content/map.js';
import { HogstepError } from '../../encoding/errors.js';
import { Flag, Generator, nameIn } from '../names.js';
import { Random } from '../random.js';
import type { Rules } from '../rules.js';
import { drawLand, type DrawnPoint } from './drawn.js';
import { landFromMask, landFromPicture } from './from-image.js';
import { generateIslands } from './islands.js';
import type { Land } from './land.js';
import { box } from './shapes.js';

const BORDER_PX = 6;
/** More land than this in the top rows makes a map a cave, which always has a border. */
const CAVE_ROOF_PIXELS = 200;

export interface LandPlan {
  map: GameMap | undefined;
  seed: string;
  points: readonly DrawnPoint[];
}

function bareLand({ map, seed, points }: LandPlan, rules: Rules): Land {
  if (map?.mask) return map.mask.derive(landFromMask).copy();
  if (map?.image) return map.image.derive(landFromPicture).copy();
  if (rules.generator === Generator.Drawn) return drawLand(points, rules.featureSize);
  if (rules.generator === Generator.Random) {
    return generateIslands(new Random(`land ${seed}`), rules.featureSize);
  }
  const name = nameIn(Generator, rules.generator) ?? rules.generator;
  throw new HogstepError('unsupported', `the land generator ${name} is not supported`);
}

function hasRoof({ solid, bounds }: Land): boolean {
  let pixels = 0;
  for (let y = bounds.top; y < bounds.top + BORDER_PX; y++) {
    for (let x = bounds.left; x <= bounds.right; x++) if (solid.get(x, y)) pixels++;
  }
  return pixels > CAVE_ROOF_PIXELS;
}

export function buildLand(plan: LandPlan, rules: Rules): Land {
  const land = bareLand(plan, rules);
  const { left, right, top, height } = land.bounds;
  if (rules.flags & Flag.Border || hasRoof(land)) {
    land.bounds.bordered = true;
    land.fill(box(left, top, right, top + BORDER_PX - 1), 'indestructible');
    land.fill(box(left, top, left + BORDER_PX - 1, height - 1), 'indestructible');
    land.fill(box(right - BORDER_PX + 1, top, right, height - 1), 'indestructible');
  }
  if (rules.flags & Flag.BottomBorder) {
    land.fill(box(left, height - BORDER_PX, right, height - 1), 'indestructible');
  }
  return land;
}
