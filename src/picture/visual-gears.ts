/** The decorations that scripts add. The match keeps only their values, so their motion is worked out here. */
import type { MatchView } from '../client/index.js';
import { ORANGE, RED, YELLOW } from './art/palette.js';
import { flame } from './art/things.js';
import { drawBlast, drawNumber, drawSplash } from './effects.js';
import type { Pen } from './pen.js';
import { line, oval, ring, star, WHITE } from './shapes.js';

type Visual = MatchView['display']['visualGears'][number];
type Painter = (pen: Pen, share: number, visual: Visual, color: number) => void;

const puff =
  (own?: number): Painter =>
  (pen, share, _, color) =>
    pen.faded(0.7 * (1 - share)).flat(oval(own ?? color, 0, -share * 24, 5 + share * 8));
const number: Painter = (pen, share, { state }, color) => drawNumber(pen, String(state), color, share);
const spark: Painter = (pen, share, _, color) => pen.faded(1 - share).flat(star(color, 0, 0, 6, 2.2, 4));
const unseen: Painter = () => {};

const PAINTERS: Readonly<Record<string, Painter>> = {
  circle: (pen, _, { state, timer }, color) => pen.flat(ring(color, Math.max(timer, 1), 0, 0, state)),
  linetrail: (pen, share, { x, y, dx, dy }, color) =>
    pen.faded(1 - share).flat(line(color, 1.5, 0, 0, dx - x, dy - y)),
  explosion: (pen, share, { id }) => drawBlast(pen, 32, share, id),
  bigexplosion: (pen, share, { id }) => drawBlast(pen, 90, share, id),
  splash: drawSplash,
  healthtag: number,
  smalldamagetag: number,
  fire: (pen, share) => pen.faded(1 - share).flat(...flame(ORANGE, YELLOW)),
  smoke: puff(0x55555f),
  dust: puff(0xb59a76),
  eviltrace: puff(RED),
  smokewhite: puff(),
  smoketrace: puff(),
  steam: puff(),
  bubble: (pen, share) => pen.faded(1 - share).flat(ring(WHITE, 1, 0, -share * 40, 4)),
  smokering: (pen, share, _, color) => pen.faded(1 - share).flat(ring(color, 3, 0, 0, 6 + share * 18)),
  noplacewarn: (pen, share) =>
    pen.faded(1 - share).flat(line(RED, 4, -9, -9, 9, 9), line(RED, 4, 9, -9, -9, 9)),
  // These belong to the sky or to a status bar, not to a place.
  cloud: unseen,
  flake: unseen,
  teamhealthsorter: unseen,
  smoothwindbar: unseen,
};

export function drawVisualGear(pen: Pen, visual: Visual, tick: number): void {
  const { kind, x, y, dx, dy, tint, startTick, endTick } = visual;
  const age = tick - startTick;
  const share = endTick === null ? 0 : Math.min(age / Math.max(endTick - startTick, 1), 1);
  const flown = kind === 'straightshot' ? age : 0;
  const placed = pen.at(x + dx * flown, y - dy * flown, { alpha: (tint & 0xff) / 255 });
  (PAINTERS[kind] ?? spark)(placed, share, visual, tint >>> 8);
}
