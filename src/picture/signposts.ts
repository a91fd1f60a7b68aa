import type { MatchView } from '../client/index.js';
import { emblemOf } from './art/emblems.js';
import { RED } from './art/palette.js';
import { hogsInSight } from './hogs.js';
import { Pen } from './pen.js';
import { oval, poly, WHITE } from './shapes.js';
import { clamp, lighter } from './surface.js';

/** How much of the top and the bottom a client covers with its own bars, in the eye's pixels. */
export interface Margins {
  top: number;
  bottom: number;
}

const SIDE_PX = 22;
const SIGN_AREA = { left: -9, top: -9, width: 18, height: 18 };
const BULLSEYE = [oval(RED, 0, 0, 6), oval(WHITE, 0, 0, 4), oval(RED, 0, 0, 2)];

/** Points from the edge of the surface to each hog and each target that is beyond it. */
export function drawSignposts(pen: Pen, view: MatchView, pixelRatio: number, margins: Margins): void {
  const screen = new Pen(pen.surface).at(0, 0, { scale: pixelRatio });
  const [width, height] = [pen.surface.width / pixelRatio, pen.surface.height / pixelRatio];
  const hogs = hogsInSight(view).map(({ x, y, team, clan }) => {
    const color = lighter(view.teams[team]!.color, 0.25);
    return { x, y, color, name: clan, sign: [{ color, points: emblemOf(clan).points }] };
  });
  const targets = view.gears
    .filter(({ kind, invisible }) => kind === 'target' && !invisible)
    .map(({ x, y }) => ({ x, y, color: WHITE, name: 'target', sign: BULLSEYE }));
  for (const { color, name, sign, ...place } of [...hogs, ...targets]) {
    if (pen.sees(place.x, place.y, 0)) continue;
    const [x, y] = pen.project(place.x, place.y).map((value) => value / pixelRatio) as [number, number];
    const [atX, atY] = [clamp(x, SIDE_PX, width - SIDE_PX), clamp(y, margins.top, height - margins.bottom)];
    const arrow = screen.at(atX, atY, { angle: Math.atan2(y - atY, x - atX) }).at(13, 0);
    arrow.kept(`arrow ${color}`, SIGN_AREA, (own) => own.sprite([poly(color, 4, 0, -4, 5, -4, -5)]));
    screen.at(atX, atY).kept(`sign ${color} ${name}`, SIGN_AREA, (own) => own.sprite(sign));
  }
}
