import type { LandView } from '../client/index.js';
import { PATCH_SIDE, REACH_PX, type LandLook } from './land-look.js';
import type { Pen } from './pen.js';
import type { Bitmap } from './surface.js';

const PATCHES_KEPT = 1200;

interface Patch {
  bitmap: Bitmap | undefined;
  /** The fingerprints of its own part of the land, and of all the land when that was last checked. */
  own: string;
  whole: string;
  /** The number of the last picture that it was in. */
  drawnIn: number;
}

/** Draws the land in patches, and paints a patch again only when its land has changed. */
export class LandLayer {
  private readonly patches = new Map<number, Patch>();
  private pictures = 0;

  constructor(private readonly look: LandLook) {}

  draw(pen: Pen, land: LandView): void {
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
    for (const y of rows) {
      for (const x of columns) {
        const { bitmap } = this.patchAt(land, whole, x, y, step);
        if (!bitmap) continue;
        const [left, top] = [Math.round(originX + x * scale), Math.round(originY + y * scale)];
        const width = Math.round(originX + (x + span) * scale) - left;
        surface.image(bitmap, { left, top, width, height: Math.round(originY + (y + span) * scale) - top });
      }
    }
    if (this.patches.size <= Math.max(PATCHES_KEPT, rows.length * columns.length)) return;
    const byAge = [...this.patches].sort(([, a], [, b]) => b.drawnIn - a.drawnIn);
    for (const [key] of byAge.slice(Math.max(PATCHES_KEPT * 0.8, rows.length * columns.length)))
      this.patches.delete(key);
  }

  private patchAt(land: LandView, whole: string, x: number, y: number, step: number): Patch {
    const key = ((y / PATCH_SIDE) * 1024 + x / PATCH_SIDE) * 16 + Math.log2(step);
    let patch = this.patches.get(key);
    if (patch?.whole !== whole) {
      const side = PATCH_SIDE * step + 2 * REACH_PX;
      const own = land.fingerprint({ left: x - REACH_PX, top: y - REACH_PX, width: side, height: side });
      const bitmap = patch?.own === own ? patch.bitmap : this.look.paint(land, x, y, step);
      this.patches.set(key, (patch = { own, whole, bitmap, drawnIn: 0 }));
    }
    patch.drawnIn = this.pictures;
    return patch;
  }
}
