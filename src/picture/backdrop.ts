import type { ContentSource, MatchView, Theme } from '../client/index.js';
import { Pen } from './pen.js';
import { arc, oval, WHITE } from './shapes.js';
import { drawHills, drawMountains } from './skyline.js';
import { darker, lighter, mix, scatter, wrap, type Bitmap } from './surface.js';
import { loadTexture } from './textures.js';

const MAX_CLOUDS = 30;
const MAX_FLAKES = 150;
const CLOUD_PERIOD_PX = 2400;
/** Below this depth the water hides all. */
const DEEP_PX = 50;
const STARS = 70;
/** A sky whose red, green and blue add up to less is a night sky. */
const NIGHT_BELOW = 250;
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
    if (this.layers.length === 0) {
      this.drawCountry(pen, view);
    } else {
      surface.gradient(0, surface.height, sky, sky, 1);
      for (const { bitmap, depth } of this.layers) this.drawTiled(pen, view, bitmap, depth);
      this.drawClouds(pen, view);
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
    const top = Math.floor(pen.project(0, view.waterLine + DEEP_PX)[1]);
    if (top < surface.height)
      surface.gradient(top, surface.height, mix(waterTop, waterBottom, 0.3), waterBottom, 1);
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

  private drawCountry(pen: Pen, view: MatchView): void {
    const { surface, scale } = pen;
    const { sky, snow } = this.theme;
    const night = (sky >> 16) + ((sky >> 8) & 0xff) + (sky & 0xff) < NIGHT_BELOW;
    const [high, low] = night
      ? [darker(sky, 0.35), mix(sky, 0x9a86c8, 0.55)]
      : [mix(sky, 0x1670e0, 0.6), mix(sky, 0xfff6dc, 0.75)];
    const screen = new Pen(surface);
    const { width, height } = surface;
    screen.kept(`sky ${sky} ${width} ${height}`, { left: 0, top: 0, width, height }, (own) => {
      own.surface.gradient(0, height, high, low, 1);
      const unit = height / 720;
      for (let star = 0; night && star < STARS; star++) {
        const [x, y] = [scatter(star, 8) * width, scatter(star, 9) * height * 0.6];
        own.faded(0.2 + scatter(star, 7) * 0.6).flat(oval(WHITE, x, y, 1.2 * unit));
      }
      const sun = own.at(width * 0.2, height * 0.2, { scale: unit });
      for (const radius of [86, 62]) sun.faded(0.1).flat(oval(0xfff8d8, 0, 0, radius));
      sun.faded(0.95).flat(oval(night ? 0xeef2ff : 0xfff6c8, 0, 0, 40));
    });
    const layer = (depth: number) => screen.at(...this.horizon(pen, view, depth), { scale });
    const wood = snow ? 0x2a4470 : 0x2c8a66;
    drawMountains(layer(0.15), mix(low, mix(high, 0x6a74c0, 0.5), 0.55));
    this.drawClouds(pen, view);
    drawHills(layer(0.3), 210, mix(mix(low, high, 0.3), wood, 0.4));
    drawHills(layer(0.5), 120, mix(mix(low, high, 0.3), wood, 0.68));
  }

  private drawClouds(pen: Pen, view: MatchView): void {
    const [shift, base] = this.horizon(pen, view, 0.3);
    const period = Math.max(CLOUD_PERIOD_PX, pen.surface.width / pen.scale + 600);

    const [originX, originY] = pen.project(0, 0);
    for (let cloud = 0; cloud < Math.min(this.moodOf(view).clouds, MAX_CLOUDS); cloud++) {
      const drift = view.tick * 0.006 * (1 + scatter(cloud, 1));
      const x = wrap((cloud * 0.618 + scatter(cloud) / 9) * period + drift + shift / pen.scale, period) - 300;
      const y = (base - originY) / pen.scale - 340 - scatter(cloud, 2) * 520;
      const size = 0.9 + scatter(cloud, 3) * 1.1;
      const color = lighter(this.theme.sky, this.theme.snow ? 0.4 : 0.9);
      const here = pen.at(x - originX / pen.scale, y);
      if (!here.sees(0, 0, 82 * size)) continue;
      const area = { left: -82 * size, top: -50 * size, width: 164 * size, height: 52 * size };
      here.kept(`cloud ${cloud} ${color}`, area, (own) =>
        own.at(0, 0, { scale: size, flipX: cloud % 2 === 0, alpha: 0.8 }).flat({ points: CLOUD, color }),
      );
    }
  }

  private drawWaves(pen: Pen, view: MatchView, offset: number, phase: number, alpha: number, color: number) {
    const { surface, scale } = pen;
    const [originX, level] = pen.project(0, view.waterLine + offset);
    if (level - 8 * scale > surface.height) return;
    const crest = [];
    const time = (view.tick / 700) * (phase % 4 ? 1 : -1) + phase;
    const stepPx = Math.max(14 * scale, 8);
    const bottom = Math.min(pen.project(0, view.waterLine + DEEP_PX)[1] + 1, surface.height);
    for (let x = 0; x < surface.width + stepPx; x += stepPx) {
      crest.push(x, level + Math.sin((x - originX) / scale / 24 + time) * 4.5 * scale);
    }
    surface.fill([...crest, surface.width + stepPx, bottom, 0, bottom], color, alpha);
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
