import type { ContentSource, MatchView, Theme } from '../client/index.js';
import type { Pen } from './pen.js';
import { arc, oval, WHITE } from './shapes.js';
import { darker, lighter, mix, scatter, wrap, type Bitmap } from './surface.js';
import { loadTexture } from './textures.js';

const MAX_CLOUDS = 30;
const MAX_FLAKES = 150;
const CLOUD_PERIOD_PX = 3600;
export const CLOUD = [
  ...arc(-52, 0, 26, 24, 0.5, 0.8),
  ...arc(-16, -16, 32, 32, 0.52, 0.92),
  ...arc(30, -10, 26, 24, 0.66, 0.98),
  ...arc(60, 0, 20, 15, 0.72, 1),
];

/** The sky behind the land, and the water behind and before it. */
export class Backdrop {
  private readonly layers: { bitmap: Bitmap; depth: number }[];

  constructor(
    private readonly theme: Theme,
    art: ContentSource,
  ) {
    this.layers = Object.entries({ Sky: 0.35, horizont: 0.6 }).flatMap(([name, depth]) => {
      const texture = loadTexture(art, `Themes/${theme.name}/${name}.png`);
      return texture ? [{ bitmap: texture.bitmap(), depth }] : [];
    });
  }

  drawBehind(pen: Pen, view: MatchView): void {
    const { surface } = pen;
    const { sky } = this.theme;
    const painted = this.layers.length > 0;
    const [high, low] = painted ? [sky, sky] : [mix(sky, 0x1c56b8, 0.42), mix(sky, 0xfff1d6, 0.5)];
    surface.gradient(0, surface.height, high, low, 1);
    for (const { bitmap, depth } of this.layers) this.drawTiled(pen, view, bitmap, depth);
    this.drawClouds(pen, view);
    if (!painted) {
      this.drawRidge(pen, view, 0.25, 520, mix(low, mix(sky, 0x39508c, 0.6), 0.35));
      this.drawRidge(
        pen,
        view,
        0.45,
        290,
        mix(low, mix(sky, this.theme.snow ? 0x30508c : 0x1f6a58, 0.7), 0.55),
      );
    }
    if (view.suddenDeath) surface.gradient(0, surface.height, 0x30002c, 0xb02a2a, 0.4);
    this.drawWaves(pen, view, -14, 0, 1, darker(this.moodOf(view).waterTop, 0.15));
  }

  drawInFront(pen: Pen, view: MatchView): void {
    const { waterTop, waterBottom } = this.moodOf(view);
    const { surface } = pen;
    this.drawWaves(pen, view, -4, 2, 0.6, lighter(waterTop, 0.25));
    this.drawWaves(pen, view, 10, 4, 0.65, waterTop);
    this.drawWaves(pen, view, 30, 1, 0.7, mix(waterTop, waterBottom, 0.4));
    const [, top] = pen.project(0, view.waterLine + 50);
    if (top < surface.height)
      surface.gradient(top, surface.height, mix(waterTop, waterBottom, 0.4), waterBottom, 0.9);
    this.drawFlakes(pen, view);
  }

  private moodOf(view: MatchView) {
    return view.suddenDeath ? this.theme.suddenDeath : this.theme.normal;
  }

  /** Far things follow the camera in part. `depth` is 1 for the land, and 0 for what never moves. */
  private horizon(pen: Pen, view: MatchView, depth: number): [number, number] {
    const [x, y] = pen.project(0, view.waterLine);
    const { height } = pen.surface;
    return [x * depth, y > height ? height + (y - height) * depth : y];
  }

  private drawTiled(pen: Pen, view: MatchView, bitmap: Bitmap, depth: number): void {
    const [x, y] = this.horizon(pen, view, depth).map(Math.round) as [number, number];
    const scale = Math.max(pen.scale, pen.surface.width / 40 / bitmap.width);
    const [width, height] = [Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale)];
    for (let left = wrap(x, width) - width; left < pen.surface.width; left += width) {
      pen.surface.image(bitmap, { left, top: y - height, width, height });
    }
  }

  private drawRidge(pen: Pen, view: MatchView, depth: number, heightPx: number, color: number): void {
    const { surface, scale } = pen;
    const [shift, base] = this.horizon(pen, view, depth);
    const stride = 90 * scale;
    const points = [surface.width + stride, surface.height, -stride, surface.height];
    for (let peak = Math.floor(-shift / stride); (peak - 1) * stride + shift < surface.width; peak++) {
      const swell = Math.sin(peak * 0.37 + heightPx) * 0.22 + Math.sin(peak * 0.83) * 0.1;
      points.push(
        peak * stride + shift,
        base - heightPx * scale * (0.6 + swell + scatter(peak, heightPx) * 0.12),
      );
    }
    surface.fill(points, color, 1);
  }

  private drawClouds(pen: Pen, view: MatchView): void {
    const [shift, base] = this.horizon(pen, view, 0.3);
    const period = Math.max(CLOUD_PERIOD_PX, pen.surface.width / pen.scale + 600);

    const [originX, originY] = pen.project(0, 0);
    for (let cloud = 0; cloud < Math.min(this.moodOf(view).clouds, MAX_CLOUDS); cloud++) {
      const drift = view.tick * 0.006 * (1 + scatter(cloud, 1));
      const x = wrap((cloud * 0.618 + scatter(cloud) / 9) * period + drift + shift / pen.scale, period) - 300;
      const y = (base - originY) / pen.scale - 520 - scatter(cloud, 2) * 620;
      const pose = { scale: 0.9 + scatter(cloud, 3) * 1.1, flipX: cloud % 2 === 0, alpha: 0.7 };
      pen.at(x - originX / pen.scale, y, pose).flat({ points: CLOUD, color: lighter(this.theme.sky, 0.85) });
    }
  }

  private drawWaves(pen: Pen, view: MatchView, offset: number, phase: number, alpha: number, color: number) {
    const { surface, scale } = pen;
    const [originX, level] = pen.project(0, view.waterLine + offset);
    if (level - 8 * scale > surface.height) return;
    const crest = [];
    const time = (view.tick / 700) * (phase % 4 ? 1 : -1) + phase;
    for (let x = 0; x < surface.width + 8; x += 8) {
      crest.push(x, level + Math.sin((x - originX) / scale / 24 + time) * 4.5 * scale);
    }
    surface.fill([...crest, surface.width + 8, surface.height, 0, surface.height], color, alpha);
    surface.stroke(crest, 2 * scale, lighter(color, 0.5), alpha * 0.7);
  }

  private drawFlakes(pen: Pen, view: MatchView): void {
    if (!this.theme.snow) return;
    const { surface, scale } = pen;
    const [originX, originY] = pen.project(0, 0);
    for (let flake = 0; flake < Math.min(this.moodOf(view).flakes?.count ?? 0, MAX_FLAKES); flake++) {
      const fall = view.tick * (0.03 + scatter(flake, 1) * 0.04) * scale;
      const x = wrap(scatter(flake) * surface.width + originX + Math.sin(fall / 40) * 12, surface.width);
      const y = wrap(scatter(flake, 2) * surface.height + originY + fall, surface.height);
      surface.fill(oval(WHITE, x, y, (1 + scatter(flake, 3) * 1.5) * scale).points, WHITE, 0.8);
    }
  }
}
