import type { GearView, MatchView } from '../../client/index.js';
import { findGear } from '../../picture/effects.js';
import type { Viewpoint } from '../../picture/scene.js';
import { clamp } from '../../picture/surface.js';
import type { Point } from './controls/pointers.js';

const [MIN_ZOOM, MAX_ZOOM] = [0.25, 3];
const EASE_MS = 220;
/** The share of the window in which what is followed may move before the camera does. */
const FREE_SHARE = 0.12;
const LAND_SHOWN_PX = { across: 620, down: 800 };
/** In a window smaller than this, it looks ahead of the hog and above it, by a share of the window. */
const [SMALL_PX, LEAD_SHARE] = [{ across: 600, down: 500 }, 0.27];
const WATER_SHOWN_PX = 130;
const SCENERY = ['flake', 'flame', 'poisoncloud', 'grave', 'portal'];

/** A plane's health is the cargo that it has yet to drop. */
const flies = ({ dx, dy, moving, kind, health }: GearView) =>
  kind === 'airattack' ? health > 0 : moving && Math.hypot(dx, dy) > 0.05 && !SCENERY.includes(kind);

interface Screen {
  widthPx: number;
  heightPx: number;
  coveredPx: number;
}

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
  /** The gear that the match last asked it to follow, and whether a hog's turn has yet to take it back from there. */
  private asked = { gear: null as number | null, holds: false };

  /** Goes back to the hog that plays, or to what flies. */
  follow(): void {
    this.follows = true;
    this.asked.holds = false;
  }

  drag(dxPx: number, dyPx: number): void {
    this.follows = false;
    this.x -= dxPx / this.zoom;
    this.y -= dyPx / this.zoom;
  }

  /** Without a ratio, it goes back to the usual zoom. */
  zoomBy(ratio?: number): void {
    const before = this.factor;
    this.factor = ratio ? clamp(before * ratio, MIN_ZOOM, MAX_ZOOM) : 1;
    // The land must keep up with the fingers that pinch it.
    if (ratio) this.zoom *= this.factor / before;
  }

  /** `coveredPx` of the bottom are under buttons. A `cursor` is followed in place of the action. */
  update(view: MatchView, { widthPx, heightPx, coveredPx }: Screen, elapsedMs: number, cursor?: Point): void {
    const { land, waterLine, display } = view;
    const subject = cursor ?? this.subjectOf(view);
    const first = Number.isNaN(this.x);
    const ease = first ? 1 : 1 - Math.exp(-elapsedMs / EASE_MS);
    const fitting = Math.min(widthPx / LAND_SHOWN_PX.across, heightPx / LAND_SHOWN_PX.down);
    // The land is sharpest, and quickest to draw, at its own size.
    const zoom =
      ((Math.abs(fitting - 1) < 0.15 ? 1 : clamp(fitting, 0.62, 1.5)) * this.factor * display.zoom) / 2;
    this.zoom = Math.abs(zoom - this.zoom) < 0.002 ? zoom : this.zoom + (zoom - this.zoom) * ease;
    if (first) [this.x, this.y] = [subject?.x ?? land.width / 2, subject?.y ?? waterLine - 400];
    if (subject && this.follows) {
      const beyond = (offset: number, sidePx: number) => {
        const free = (sidePx * FREE_SHARE) / this.zoom;
        return offset - clamp(offset, -free, free);
      };
      const hog = subject === view.active?.hog ? view.active.hog : undefined;
      const aheadPx =
        hog && widthPx < SMALL_PX.across ? (hog.facingLeft ? -widthPx : widthPx) * LEAD_SHARE : 0;
      const abovePx = hog && heightPx < SMALL_PX.down ? heightPx * LEAD_SHARE : 0;
      this.x += beyond(subject.x + aheadPx / this.zoom - this.x, widthPx) * ease;
      this.y += beyond(subject.y - abovePx / this.zoom - this.y, heightPx) * ease;
    }
    this.x = clamp(this.x, land.left - 600, land.right + 600);
    this.y = Math.min(
      Math.max(this.y, land.top - 1500),
      waterLine + WATER_SHOWN_PX - (heightPx / 2 - coveredPx) / this.zoom,
    );
  }

  private subjectOf(view: MatchView): GearView | undefined {
    const { active } = view;
    if (view.followed !== this.asked.gear) this.asked = { gear: view.followed, holds: true };
    if (active && !active.retreating) {
      // A cut scene shows things while a hog has its turn, and a shot may be followed without ending one.
      const shown = this.asked.holds && active.steering === null && findGear(view, this.asked.gear);
      if (shown) return shown;
      const steered = findGear(view, active.steering);
      return steered && steered.kind !== 'rope' ? steered : active.hog;
    }
    // A script may be flying the hog, whose own shots must not take the camera away.
    const flown = view.hogs.find(({ id, moving }) => id === view.followed && moving);
    if (flown && !active) return flown;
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
