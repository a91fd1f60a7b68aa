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
}

/** Draws the land in patches, and paints a patch again only when its land has changed. */
export class LandLayer {
  /** The one that was drawn longest ago is first. */
  private readonly patches = new Map<string, Patch>();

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
    const [columns, rows] = [
      visible(originX, surface.width, land.width),
      visible(originY, surface.height, land.height),
    ];
    for (const y of rows) {
      for (const x of columns) {
        const { bitmap } = this.patchAt(land, whole, x, y, step);
        const [left, top] = pen.project(x, y).map(Math.round) as [number, number];
        const [right, bottom] = pen.project(x + span, y + span).map(Math.round) as [number, number];
        if (bitmap) surface.image(bitmap, { left, top, width: right - left, height: bottom - top });
      }
    }
    for (const key of this.patches.keys()) {
      if (this.patches.size <= Math.max(PATCHES_KEPT, rows.length * columns.length)) break;
      this.patches.delete(key);
    }
  }

  private patchAt(land: LandView, whole: string, x: number, y: number, step: number): Patch {
    const key = `${x} ${y} ${step}`;
    let patch = this.patches.get(key);
    if (patch?.whole !== whole) {
      const side = PATCH_SIDE * step + 2 * REACH_PX;
      const own = land.fingerprint({ left: x - REACH_PX, top: y - REACH_PX, width: side, height: side });
      patch = { own, whole, bitmap: patch?.own === own ? patch.bitmap : this.look.paint(land, x, y, step) };
    }
    this.patches.delete(key);
    this.patches.set(key, patch);
    return patch;
  }
}
