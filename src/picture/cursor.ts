import { describeWeapon, type MatchView } from '../client/index.js';
import { hogSprite } from './art/hog.js';
import { ORANGE, PINK, RED } from './art/palette.js';
import { THINGS } from './art/things.js';
import { drawMarker } from './hogs.js';
import type { Pen } from './pen.js';
import { box } from './shapes.js';

/** What a click would do at the pen's origin, for a hog that is to choose a target. */
export function drawCursor(pen: Pen, { active, teams }: MatchView): void {
  if (!active) return;
  const { hog, variant, placing } = active;
  const ghost = pen.faded(0.6);
  if (placing || hog.weapon === 'teleport') return ghost.flat(...hogSprite(teams[hog.team]!.color));
  const turned = ghost.at(0, 0, { angle: ((variant % 4) * Math.PI) / 4 });
  const half = variant < 4 ? 40 : 80;
  if (hog.weapon === 'girder') return turned.flat(box(ORANGE, -half, -8, 2 * half, 16));
  if (hog.weapon === 'rubber') return turned.flat(box(PINK, -78, -13, 156, 26));
  drawMarker(pen.at(0, 0, { scale: 1.5 }), RED);
  // A strike's variant is the side from which its plane comes.
  if (describeWeapon(hog.weapon)?.variants === 2)
    ghost.at(0, -44, { scale: 0.5, flipX: variant === 1 }).flat(...THINGS.plane);
}
