import type { LandView } from '../client/index.js';
import { PATCH_SIDE, REACH_PX, type LandLook } from './land-look.js';
import type { Pen } from './pen.js';
import type { Bitmap } from './surface.js';

const PATCHES_KEPT = 4800;
/** A sketch has this many times fewer samples across than its patch. */
const SKETCH_COARSENESS = 4;
/** In a film, a picture paints one patch, and one more for each so many that wait. */
const WAITING_PER_PAINT = 40;

interface Patch {
  bitmap: Bitmap | undefined;
  /** The fingerprints of its own part of the land, and of all the land when that was last checked. */
  own: string;
  whole: string;
  /** It is a sketch, or shows the land as it was. */
  isDue: boolean;
  /** The number of the last picture that it was in. */
  drawnIn: number;
}

/**
 * Draws the land in patches, and paints a patch again only when its land has changed. Painting one takes much of
 * a frame, so in a film they take turns: one that comes into sight is sketched first.
 */
export class LandLayer {
  private readonly patches = new Map<number, Patch>();
  private pictures = 0;

  constructor(private readonly look: LandLook) {}

  draw(pen: Pen, land: LandView, isFilm = false): void {
    const { surface, scale } = pen;
    // Far out, one sample stands for several pixels.
    const step = 2 ** Math.max(Math.floor(Math.log2(0.9 / scale)), 0);
    const span = PATCH_SIDE * step;
    const [originX, originY] = pen.project(0, 0);
    const visible = (origin: number, screenPx: number, landPx: number) => {
      const first = Math.max(Math.floor(-origin / scale / span), 0);
      const end = Math.ceil(Math.min((screenPx - origin) / scale, landPx) / span);
      return Array.from({ length: Math.max(end - first, 0) }, (_, index) => (first + index) * span);
    };
    const whole = land.fingerprint();
    this.pictures++;
    const [columns, rows] = [
      visible(originX, surface.width, land.width),
      visible(originY, surface.height, land.height),
    ];
    const takesTurns = isFilm && this.pictures > 1;
    const inSight = rows.flatMap((y) =>
      columns.map((x) => ({ x, y, patch: this.patchAt(land, whole, x, y, step, takesTurns) })),
    );
    const offCentre = ({ x, y }: { x: number; y: number }) =>
      Math.hypot(
        originX + (x + span / 2) * scale - surface.width / 2,
        originY + (y + span / 2) * scale - surface.height / 2,
      );
    const due = inSight.filter(({ patch }) => patch.isDue).sort((a, b) => offCentre(a) - offCentre(b));
    let paints = takesTurns ? 1 + Math.floor(due.length / WAITING_PER_PAINT) : Infinity;
    for (const { x, y, patch } of due) {
      Object.assign(patch, { bitmap: this.look.paint(land, x, y, step), isDue: false });
      if (patch.bitmap && --paints === 0) break;
    }
    for (const { x, y, patch } of inSight) {
      if (!patch.bitmap) continue;
      const [left, top] = [Math.round(originX + x * scale), Math.round(originY + y * scale)];
      const width = Math.round(originX + (x + span) * scale) - left;
      surface.image(patch.bitmap, {
        left,
        top,
        width,
        height: Math.round(originY + (y + span) * scale) - top,
      });
    }
    if (this.patches.size <= Math.max(PATCHES_KEPT, rows.length * columns.length)) return;
    const byAge = [...this.patches].sort(([, a], [, b]) => b.drawnIn - a.drawnIn);
    for (const [key] of byAge.slice(Math.max(PATCHES_KEPT * 0.8, rows.length * columns.length)))
      this.patches.delete(key);
  }

  private patchAt(
    land: LandView,
    whole: string,
    x: number,
    y: number,
    step: number,
    sketches: boolean,
  ): Patch {
    const key = ((y / PATCH_SIDE) * 1024 + x / PATCH_SIDE) * 16 + Math.log2(step);
    let patch = this.patches.get(key);
    if (patch?.whole !== whole) {
      const side = PATCH_SIDE * step + 2 * REACH_PX;
      const own = land.fingerprint({ left: x - REACH_PX, top: y - REACH_PX, width: side, height: side });
      const sketch = () =>
        this.look.paint(land, x, y, step * SKETCH_COARSENESS, PATCH_SIDE / SKETCH_COARSENESS);
      const bitmap = patch || !sketches ? patch?.bitmap : sketch();
      this.patches.set(
        key,
        (patch = { own, whole, bitmap, isDue: patch?.own !== own || patch.isDue, drawnIn: 0 }),
      );
    }
    patch.drawnIn = this.pictures;
    return patch;
  }
}
