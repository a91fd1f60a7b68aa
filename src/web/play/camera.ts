import type { GearView, MatchView } from '../../client/index.js';
import { findGear } from '../../picture/effects.js';
import type { Viewpoint } from '../../picture/scene.js';

const [MIN_ZOOM, MAX_ZOOM] = [0.25, 3];
const EASE_MS = 220;
/** The share of the window in which what is followed may move before the camera does. */
const FREE_SHARE = 0.12;
const LAND_SHOWN_PX = 800;
const WATER_SHOWN_PX = 130;
const SCENERY = ['flake', 'flame', 'poisoncloud', 'grave', 'portal'];

const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);
/** A plane's health is the cargo that it has yet to drop. */
const flies = ({ dx, dy, moving, kind, health }: GearView) =>
  kind === 'airattack' ? health > 0 : moving && Math.hypot(dx, dy) > 0.05 && !SCENERY.includes(kind);

/** Follows the action, until the player drags it somewhere. Its zoom is in CSS pixels. */
export class Camera implements Viewpoint {
  x = NaN;
  y = NaN;
  zoom = 1;
  /** False after a drag, until something calls for attention. */
  follows = true;
  /** The player's own zoom, on top of the one that suits the window. */
  private factor = 1;
  private flying: number | null = null;

  drag(dxPx: number, dyPx: number): void {
    this.follows = false;
    this.x -= dxPx / this.zoom;
    this.y -= dyPx / this.zoom;
  }

  /** Without a ratio, it goes back to the usual zoom. */
  zoomBy(ratio?: number): void {
    this.factor = ratio ? clamp(this.factor * ratio, MIN_ZOOM, MAX_ZOOM) : 1;
  }

  update(view: MatchView, widthPx: number, heightPx: number, elapsedMs: number): void {
    const { land, waterLine, display } = view;
    const subject = this.subjectOf(view);
    const first = Number.isNaN(this.x);
    const ease = first ? 1 : 1 - Math.exp(-elapsedMs / EASE_MS);
    const zoom = (clamp(heightPx / LAND_SHOWN_PX, 0.7, 1.5) * this.factor * display.zoom) / 2;
    this.zoom = Math.abs(zoom - this.zoom) < 0.002 ? zoom : this.zoom + (zoom - this.zoom) * ease;
    if (first) [this.x, this.y] = [subject?.x ?? land.width / 2, subject?.y ?? waterLine - 400];
    if (subject && this.follows) {
      const beyond = (offset: number, sidePx: number) => {
        const free = (sidePx * FREE_SHARE) / this.zoom;
        return offset - clamp(offset, -free, free);
      };
      this.x += beyond(subject.x - this.x, widthPx) * ease;
      this.y += beyond(subject.y - this.y, heightPx) * ease;
    }
    this.x = clamp(this.x, land.left - 600, land.right + 600);
    this.y = Math.min(
      Math.max(this.y, land.top - 1500),
      waterLine + WATER_SHOWN_PX - heightPx / 2 / this.zoom,
    );
  }

  private subjectOf(view: MatchView): GearView | undefined {
    const { active } = view;
    if (active && !active.retreating) {
      const steered = findGear(view, active.steering);
      return steered && steered.kind !== 'rope' ? steered : active.hog;
    }
    const all = [...view.gears, ...view.hogs];
    const kept = all.find((gear) => gear.id === this.flying && flies(gear));
    const subject = kept ?? all.find(flies);
    this.flying = subject?.id ?? null;
    if (subject) return subject;
    if (active?.heldKeys.length) return active.hog;
    if (view.turn === 0) return view.hogs[0];
    return view.followed === active?.hog.id ? undefined : findGear(view, view.followed);
  }
}
