import type { DrawnPoint } from '../../content/drawing.js';
import type { ContentSource } from '../../content/file.js';
import type { GameMap } from '../../content/map.js';
import type { PixelLand } from '../../content/sent-land.js';
import type { Theme } from '../../content/theme.js';
import { HogstepError } from '../../encoding/errors.js';
import { Flag, Generator } from '../names.js';
import { Random } from '../random.js';
import type { Rules } from '../rules.js';
import { drawLand, landFromRows } from './drawn.js';
import { buildForts } from './forts.js';
import { landFromMask, landFromPicture, type PlacedPicture } from './from-image.js';
import type { Land } from './land.js';
import { generateMaze } from './maze.js';
import { addGirders, addObjects } from './objects.js';
import { generatePerlin } from './perlin.js';
import { box } from './shapes.js';
import { generateFromTemplate, type TemplateChoice } from './templates.js';

const BORDER_PX = 6;
const BOTTOM_BORDER_PX = 24;
/** More land than this in the top rows makes a map a cave, which always has a border. */
const CAVE_ROOF_PIXELS = 200;

export interface LandPlan {
  content: ContentSource;
  map: GameMap | undefined;
  theme: Theme;
  seed: string;
  points: readonly DrawnPoint[];
  /** From the `land` setting. They stand in for a drawing, unless a script has chosen a map. */
  pixels?: PixelLand;
  template: TemplateChoice;
  /** The name of each clan's fort. */
  forts: readonly string[];
  hogs: number;
}

/** How land came about, which only those who draw it need to know. */
export interface LandNotes {
  /** Before borders, girders and objects were added. */
  ground?: Land;
  /** Before scripts and hogs touched it. */
  built?: Land;
  pictures: PlacedPicture[];
}

/** Undefined if the land comes from an image. */
export const generatorFor = ({ map }: LandPlan, rules: Rules): number | undefined =>
  map?.mask || map?.image ? undefined : map?.drawing ? Generator.Drawn : rules.generator;

function bareLand(plan: LandPlan, rules: Rules, random: Random, notes?: LandNotes): Land {
  const { map, template } = plan;
  const { featureSize } = rules;
  if (map?.mask) return map.mask.derive(landFromMask).copy();
  if (map?.image) return map.image.derive(landFromPicture).copy();
  switch (generatorFor(plan, rules)) {
    case Generator.Random:
      return generateFromTemplate(random, template, featureSize, plan.hogs);
    case Generator.Maze:
      return generateMaze(random, template.filter, featureSize);
    case Generator.Perlin:
      return generatePerlin(random, template.filter, featureSize);
    case Generator.Drawn:
      return plan.pixels && !map ? landFromRows(plan.pixels) : drawLand(plan.points, featureSize);
    case Generator.Forts:
      return buildForts(plan.content, plan.forts, featureSize, notes?.pictures);
    default:
      throw new HogstepError('bad_config', `MapGen is ${rules.generator}, which is not a land generator`);
  }
}

function hasRoof({ solid, bounds }: Land): boolean {
  if (!solid.any(bounds.left, bounds.top, bounds.right, bounds.top + BORDER_PX - 1)) return false;
  let pixels = 0;
  for (let y = bounds.top; y < bounds.top + BORDER_PX; y++) {
    for (let x = bounds.left; x <= bounds.right; x++) if (solid.get(x, y)) pixels++;
  }
  return pixels > CAVE_ROOF_PIXELS;
}

function addBorders(land: Land, flags: number): void {
  const { left, right, top, height } = land.bounds;
  if (flags & Flag.Border || land.bounds.bordered || hasRoof(land)) {
    land.bounds.bordered = true;
    land.fill(box(left, top, right, top + BORDER_PX - 1), 'indestructible');
    land.fill(box(left, top, left + BORDER_PX - 1, height - 1), 'indestructible');
    land.fill(box(right - BORDER_PX + 1, top, right, height - 1), 'indestructible');
  }
  if (flags & Flag.BottomBorder)
    land.fill(box(left, height - BOTTOM_BORDER_PX, right, height - 1), 'indestructible');
}

export function buildLand(plan: LandPlan, rules: Rules, notes?: LandNotes): Land {
  const { content, map, theme } = plan;
  const random = new Random(`land ${plan.seed}`);
  const land = bareLand(plan, rules, random, notes);
  land.climate = { ice: theme.ice, snow: theme.snow };
  const ground = land.copy();
  addBorders(land, rules.flags);
  if (map?.image) {
    notes?.pictures.push({ path: map.image.path, left: land.bounds.left, top: land.bounds.top });
  } else if (generatorFor(plan, rules) !== Generator.Forts) {
    if (!(rules.flags & Flag.DisableGirders)) addGirders(land, ground.solid, random);
    if (!(rules.flags & Flag.DisableLandObjects))
      addObjects(land, ground.solid, random, content, theme, notes?.pictures);
  }
  if (notes) Object.assign(notes, { ground, built: land.copy() });
  return land;
}
