/** The far country of themes that have no images for it. Each pen has its origin on the horizon. */
import type { Pen } from './pen.js';
import { poly, WHITE } from './shapes.js';
import { darker, mix, scatter } from './surface.js';

const TILE_PX = 400;

/** The places, `stride` apart, from just left of the surface to just right of it. */
function visibleSteps(pen: Pen, stride: number, beyond: number): number[] {
  const first = Math.floor(-pen.project(0, 0)[0] / pen.scale / stride) - beyond;
  const count = Math.ceil(pen.surface.width / pen.scale / stride) + 2 * beyond + 1;
  return Array.from({ length: count }, (_, index) => first + index);
}

/** Draws a layer of up to `heightPx` in tiles that are kept. A tile's pen sees no more than the tile. */
function inTiles(pen: Pen, name: string, heightPx: number, draw: (pen: Pen) => void): void {
  if (!pen.surface.keep) return draw(pen);
  for (const tile of visibleSteps(pen, TILE_PX, 0)) {
    // Neighbours overlap, so that rounding leaves no gap.
    const area = {
      left: tile * TILE_PX,
      top: -heightPx,
      width: TILE_PX + 3 / pen.scale,
      height: heightPx + 10,
    };
    pen.kept(`${name} ${tile}`, area, draw);
  }
}

export const drawMountains = (pen: Pen, color: number): void =>
  inTiles(pen, `mountains ${color}`, 432, (own) => paintMountains(own, color));

export const drawHills = (pen: Pen, heightPx: number, color: number): void =>
  inTiles(pen, `hills ${heightPx} ${color}`, heightPx + 60, (own) => paintHills(own, heightPx, color));

function paintMountains(pen: Pen, color: number): void {
  const steps = visibleSteps(pen, 250, 3).sort((a, b) => scatter(b, 5) - scatter(a, 5));
  for (const step of steps) {
    const peak = pen.at((step + scatter(step) * 0.6) * 250, 0, { scale: 2.3 + scatter(step, 5) * 2 });
    const [rock, snow] = [mix(color, WHITE, scatter(step, 5) * 0.14), mix(color, WHITE, 0.72)];
    peak.flat(poly(rock, -115, 4, -48, -50, -26, -76, 0, -100, 24, -74, 52, -52, 115, 4));
    peak.flat(poly(snow, -26, -76, 0, -100, 24, -74, 12, -78, 4, -66, -6, -77, -17, -69));
    peak
      .faded(0.22)
      .flat(poly(darker(color, 0.4), 0, -100, 24, -74, 52, -52, 115, 4, 30, 4, 6, -34, 13, -55));
  }
}

function paintHills(pen: Pen, heightPx: number, color: number): void {
  const crestAt = (x: number) =>
    -heightPx * (0.7 + Math.sin(x / 260 + heightPx) * 0.2 + Math.sin(x / 97 + heightPx) * 0.08);
  const places = visibleSteps(pen, 24, 2).map((step) => step * 24);
  for (const x of places) {
    if (Math.sin(x / 170 + heightPx * 3) + scatter(x, heightPx) < 0.75) continue;
    const fir = pen.at(x, crestAt(x) + 4, { scale: (0.5 + scatter(x, 1) * 0.6) * (200 / heightPx) ** 0.5 });
    fir.flat(poly(darker(color, 0.07), -15, 0, -6, -17, -11, -17, 0, -44, 11, -17, 6, -17, 15, 0));
  }
  pen.flat(poly(color, ...places.flatMap((x) => [x, crestAt(x)]), places.at(-1)!, 10, places[0]!, 10));
}
