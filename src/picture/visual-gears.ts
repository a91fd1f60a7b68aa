/** The decorations that scripts add. The match keeps only their values, so their motion is worked out here. */
import type { MatchView } from '../client/index.js';
import { ORANGE, RED, YELLOW } from './art/palette.js';
import { flame } from './art/things.js';
import { drawBlast, drawNumber, drawSplash } from './effects.js';
import type { Pen } from './pen.js';
import { drawScriptSprite, drawWeaponIcon } from './script-sprites.js';
import { line, oval, ring, star, WHITE } from './shapes.js';
import { lighter } from './surface.js';

type Visual = MatchView['display']['visualGears'][number];
type Painter = (pen: Pen, share: number, visual: Visual, color: number) => void;

/** A circle whose angle is 1 is a glowing ball, and its `state` is then in hundredths of this radius. */
const BALL_RADIUS_PX = 24;
const MAX_COUNTERS = 12;
/** Counters that are about this close in height share a row. */
const ROW_PX = 20;

const puff =
  (own?: number): Painter =>
  (pen, share, _, color) =>
    pen.faded(0.7 * (1 - share)).flat(oval(own ?? color, 0, -share * 24, 5 + share * 8));
const number: Painter = (pen, share, { state }, color) =>
  drawNumber(pen, String(state), lighter(color, 0.25), share);
const spark: Painter = (pen, share, _, color) => pen.faded(1 - share).flat(star(color, 0, 0, 6, 2.2, 4));
const unseen: Painter = () => {};

const circle: Painter = (pen, _, { angle, state, timer }, color) => {
  if (state <= 0) return;
  if (angle !== 1) return pen.flat(ring(color, Math.max(timer, 1), 0, 0, state));
  const radius = (state * BALL_RADIUS_PX) / 100;
  pen.faded(radius > 60 ? 0.2 : 0.45).flat(oval(color, 0, 0, radius));
  pen.faded(0.35).flat(ring(color, radius / 4, 0, 0, radius * 0.87));
  pen.flat(ring(color, 3.5, 0, 0, radius), ring(lighter(color, 0.7), 1.2, 0, 0, radius));
};

const PAINTERS: Readonly<Record<string, Painter>> = {
  circle,
  straightshot: (pen, _, { state, frame, angle }, color) =>
    drawScriptSprite(pen.at(0, 0, { angle: (angle * Math.PI) / 180 }), state, frame, color),
  ammo: (pen, share, { frame }) => drawWeaponIcon(pen.at(0, -share * 50).faded(3 * (1 - share)), frame),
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

/** From 0 to 255. That of a circle moves by 1 in every `frame` ticks, and swings between `dx` and `dy`. */
export function opacityOf({ kind, tint, tintTick, frame, dx: low, dy: high }: Visual, tick: number): number {
  const set = tint & 0xff;
  if (kind !== 'circle' || frame <= 0 || tint === 0) return set;
  // Scripts hold an opacity by setting it again and again, at the least in every `onGameTick20`.
  const moved = Math.max(tick - tintTick - 20, 0) / frame;
  if (set - moved > high) return set - moved;
  if (set + moved < low) return set + moved;
  const span = high - low;
  if (span <= 0) return high;
  const phase = (set > high ? span + moved - (set - high) : set - low + moved) % (2 * span);
  return high - Math.abs(phase - span);
}

/** A health tag with a frame is pinned to the screen, where scripts use it as a clock or a counter. */
const isCounter = ({ kind, frame }: Visual) => kind === 'healthtag' && frame !== 0;

/** Scripts' counters, in the rows that they were placed in. A client finds room for them on its own screen. */
export function countersOf({ display }: MatchView): { value: number; color: number }[][] {
  const shown = display.visualGears.filter((visual) => isCounter(visual) && visual.tint & 0xff);
  const rowOf = ({ y }: Visual) => Math.round(y / ROW_PX);
  const sorted = shown.slice(-MAX_COUNTERS).sort((a, b) => rowOf(a) - rowOf(b) || a.x - b.x);
  return [...new Set(sorted.map(rowOf))].map((row) =>
    sorted
      .filter((each) => rowOf(each) === row)
      .map(({ state, tint }) => ({ value: state, color: tint >>> 8 })),
  );
}

export function drawVisualGear(pen: Pen, visual: Visual, tick: number): void {
  const { kind, dx, dy, state, tint, startTick, endTick } = visual;
  const age = tick - startTick;
  const flown = kind === 'straightshot' ? age : 0;
  const [x, y] = [visual.x + dx * flown, visual.y - dy * flown];
  const inSight = kind === 'linetrail' || pen.sees(x, y, 200 + (kind === 'circle' ? state : 0));
  const opacity = opacityOf(visual, tick) / 255;
  if (!inSight || opacity <= 0 || isCounter(visual)) return;
  const share = endTick === null ? 0 : Math.min(age / Math.max(endTick - startTick, 1), 1);
  // Circles mark goals, which must show against a bright sky too.
  const alpha = Math.min(kind === 'circle' ? Math.sqrt(opacity) : opacity, 1);
  (PAINTERS[kind] ?? spark)(pen.at(x, y, { alpha }), share, visual, tint >>> 8);
}
