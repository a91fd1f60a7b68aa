/** What a theme adds to land that has no picture of its own: girders across gaps, and objects. */
import type { ContentSource } from '../../content/file.js';
import type { Rect } from '../../content/theme-values.js';
import type { Theme, ThemeObject } from '../../content/theme.js';
import { HogstepError } from '../../encoding/errors.js';
import type { Random } from '../random.js';
import type { BitPlane } from './bit-plane.js';
import {
  stampStencil,
  stencilFromMask,
  stencilFromPicture,
  type PlacedPicture,
  type Stencil,
} from './from-image.js';
import type { Land } from './land.js';
import { box } from './shapes.js';

const GIRDER = { thicknessPx: 16, minSpanPx: 110, maxSpanPx: 700, headroomPx: 50, footingPx: 14 };
const COLUMNS_PER_OBJECT = 24;
const ROW_STEP_PX = 4;
/** Bounds the time spent on a theme with many objects, or on very tall land. In places tried. */
const MAX_TRIES = 1_500_000;

function stencilOf(content: ContentSource, theme: Theme, name: string): Stencil {
  const path = `Themes/${theme.name}/${name}`;
  const stencil =
    content.read(`${path}_mask.png`)?.derive(stencilFromMask) ??
    content.read(`${path}.png`)?.derive(stencilFromPicture);
  if (!stencil)
    throw new HogstepError('missing_content', `${path}.png is missing, but its theme.cfg names it`);
  return stencil;
}

/** Whether the outline of a rectangle lies in land. */
function isBuried(plane: BitPlane, x: number, y: number, { left, top, width, height }: Rect): boolean {
  const [x0, y0] = [x + left, y + top];
  if (!plane.get(x0, y0) || !plane.get(x0 + width, y0 + height)) return false;
  for (let at = width; at >= 0; at -= 4)
    if (!plane.get(x0 + at, y0) || !plane.get(x0 + at, y0 + height)) return false;
  for (let at = height; at >= 0; at -= 4)
    if (!plane.get(x0, y0 + at) || !plane.get(x0 + width, y0 + at)) return false;
  return true;
}

const isClear = (plane: BitPlane, x: number, y: number, { left, top, width, height }: Rect) =>
  !plane.get(x + left + (width >> 1), y + top + (height >> 1)) &&
  !plane.any(x + left, y + top, x + left + width, y + top + height);

function fits({ solid }: Land, ground: BitPlane, object: ThemeObject, x: number, y: number): boolean {
  for (const rect of object.buried) if (!ground.get(x + rect.left, y + rect.top)) return false;
  for (const rect of object.visible) if (!isClear(solid, x, y, rect)) return false;
  const anchored = object.anchors.length === 0 || object.anchors.some((rect) => isBuried(solid, x, y, rect));
  return anchored && object.buried.every((rect) => isBuried(ground, x, y, rect));
}

/** Objects take turns, so that the first doesn't use up the good places. */
export function addObjects(
  land: Land,
  ground: BitPlane,
  random: Random,
  content: ContentSource,
  theme: Theme,
  pictures: PlacedPicture[] = [],
): void {
  const { left, right, top, height } = land.bounds;
  const kinds = theme.objects.map((object) => ({
    object,
    stencil: stencilOf(content, theme, object.name),
    overlays: object.overlays.map((each) => ({ ...each, stencil: stencilOf(content, theme, each.name) })),
    // The maximum is meant for land 4096 wide.
    wanted: Math.max(Math.round((object.max * Math.min(right - left, 8192)) / 4096), 1),
  }));
  let tries = 0;
  const findSpot = (object: ThemeObject, stencil: Stencil) => {
    const lowest = height - stencil.height;
    for (let column = 0; column < COLUMNS_PER_OBJECT && tries < MAX_TRIES; column++) {
      const x = left + random.below(Math.max(right - left - stencil.width, 0));
      const rows: number[] = [];
      for (let y = lowest; y >= (object.afloat ? lowest : top + 32); y -= ROW_STEP_PX) {
        tries += 1 + object.buried.length + object.visible.length;
        if (fits(land, ground, object, x, y)) rows.push(y);
      }
      if (rows.length > 0) return { left: x, top: rows[random.below(rows.length)]! };
    }
    return undefined;
  };
  for (let round = 0; kinds.some(({ wanted }) => wanted > round); round++) {
    for (const { object, stencil, overlays } of kinds.filter(({ wanted }) => wanted > round)) {
      const spot = findSpot(object, stencil);
      if (!spot) continue;
      stampStencil(land, stencil, spot, true);
      pictures.push({ path: `Themes/${theme.name}/${object.name}.png`, ...spot, behind: true });
      for (const each of overlays) {
        const place = { left: spot.left + each.x, top: spot.top + each.y };
        stampStencil(land, each.stencil, place);
        pictures.push({ path: `Themes/${theme.name}/${each.name}.png`, ...place });
      }
      tries += overlays.reduce((sum, each) => sum + each.stencil.spans, stencil.spans);
    }
  }
}

/** The ends of a girder through a point, if there is a gap with firm land on both sides. */
function spanAt({ solid }: Land, ground: BitPlane, x: number, y: number): [number, number] | undefined {
  const { thicknessPx, minSpanPx, maxSpanPx, headroomPx, footingPx } = GIRDER;
  if (solid.any(x, y - headroomPx, x, y + thicknessPx + headroomPx)) return undefined;
  const firm = (at: number) => ground.get(at, y) && ground.get(at, y + thicknessPx);
  let [x0, x1] = [x, x];
  while (x1 - x0 <= maxSpanPx && !firm(x0)) x0 -= 2;
  while (x1 - x0 <= maxSpanPx && !firm(x1)) x1 += 2;
  if (x1 - x0 < minSpanPx || x1 - x0 > maxSpanPx || !firm(x0 - footingPx) || !firm(x1 + footingPx))
    return undefined;
  const inset = (x1 - x0) >> 2;
  const crowded = solid.any(x0 + inset, y - headroomPx, x1 - inset, y + thicknessPx + headroomPx);
  return crowded ? undefined : [x0 - footingPx, x1 + footingPx];
}

export function addGirders(land: Land, ground: BitPlane, random: Random): void {
  const { left, right, top, height } = land.bounds;
  const step = Math.max((right - left) >> 3, 256);
  for (let x = left + step; x < right - step / 2; x += step) {
    const spans: [number, number, number][] = [];
    for (let y = top + 150; y < height - 125; y += 24) {
      const span = spanAt(land, ground, x, y);
      if (span) spans.push([...span, y]);
    }
    const [x0, x1, y] = spans[random.below(spans.length)] ?? [];
    if (y === undefined) continue;
    land.stamp(box(x0!, y, x1!, y + GIRDER.thicknessPx - 1), land.climate.ice ? ['ice'] : [], true);
  }
}
