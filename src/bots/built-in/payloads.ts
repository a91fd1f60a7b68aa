/** Guesses at what a missile does where it lands, if that is more than one blast. */
import { lengthOf } from '../../sim/angles.js';
import type { Impact } from '../tracer.js';
import { distance, guessBlast, guessHit, type Scene } from './worth.js';

export type Payload = (scene: Scene, spot: Impact) => number;

const DRILL = { reachPx: 250, stridePx: 5, blastPx: 50 };
const TOUCH_PX = 10;

/** Pieces, flames or gas that come to about `times` a blast of this radius. */
export const blasts =
  (radiusPx: number, times: number): Payload =>
  (scene, spot) =>
    guessBlast(scene, spot, radiusPx) * times;

/** It bores straight on, until it comes out or its fuse ends. */
export const boring: Payload = (scene, { x, y, dx, dy }) => {
  const { land, waterLine } = scene.prospect.view;
  const speed = lengthOf(dx, dy) || 1;
  const at = (px: number) => ({ x: x + (dx * px) / speed, y: y + (dy * px) / speed });
  let px = 2 * DRILL.stridePx;
  while (px < DRILL.reachPx && land.isSolid(at(px).x, at(px).y)) px += DRILL.stridePx;
  return at(px).y > waterLine ? 0 : guessBlast(scene, at(px), DRILL.blastPx);
};

/** It has to strike its victim, which gets a share of its velocity. */
export const striking =
  (damageAt: (spot: Impact) => number, kickShare: number): Payload =>
  (scene, spot) => {
    const victim = scene.targets.find((target) => distance(target, spot) <= target.radius + TOUCH_PX);
    const kick = { x: spot.dx * kickShare, y: spot.dy * kickShare };
    return victim ? guessHit(scene, victim, damageAt(spot), kick) : 0;
  };
