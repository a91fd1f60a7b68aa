import type { MatchView } from '../client/index.js';
import { hogsInSight } from './hogs.js';
import { Pen } from './pen.js';
import { poly } from './shapes.js';
import { lighter } from './surface.js';

/** Clear of the edge, and of the bars that a client has at the top and the bottom. */
const INSET_PX = { side: 16, top: 56, bottom: 104 };

/** Points from the edge of the surface to each hog that is beyond it. */
export function drawSignposts(pen: Pen, view: MatchView, pixelRatio: number): void {
  const screen = new Pen(pen.surface).at(0, 0, { scale: pixelRatio });
  const [width, height] = [pen.surface.width / pixelRatio, pen.surface.height / pixelRatio];
  for (const hog of hogsInSight(view)) {
    const [x, y] = pen.project(hog.x, hog.y).map((value) => value / pixelRatio) as [number, number];
    if (x > 0 && x < width && y > 0 && y < height) continue;
    const atX = Math.min(Math.max(x, INSET_PX.side), width - INSET_PX.side);
    const atY = Math.min(Math.max(y, INSET_PX.top), height - INSET_PX.bottom);
    const arrow = screen.at(atX, atY, { angle: Math.atan2(y - atY, x - atX) });
    arrow.sprite([poly(lighter(view.teams[hog.team]!.color, 0.25), 9, 0, -6, 7, -3, 0, -6, -7)]);
  }
}
