/** Ideas for blows, and for what is put down and run from. */
import type { GearView } from '../../match/index.js';
import { aimVector, type Vector } from '../../sim/angles.js';
import type { Move } from '../choice.js';
import { againstEach, distance, guessBlast, guessHit, missOf, type Ideas } from './worth.js';

/** An angle to try, with the velocity that it gives to the right. */
interface Blow {
  angle?: number;
  kick: Vector;
}

const ARM_PX = 10;
const CHARM = { reachPx: 250, speedPerPx: 0.001, leapSpeed: 0.225 };

export const melee =
  (damageTo: (victim: GearView) => number, reachPx: number, blows: Blow[]): Ideas =>
  (scene) =>
    [-1, 1].flatMap((side) => {
      const { me, prospect, targets } = scene;
      const fist = { x: me.x + side * ARM_PX, y: me.y };
      if (missOf(scene, fist) > reachPx) return [];
      const struck = [...new Set([...prospect.view.hogs, ...targets])].filter(
        (gear) => gear.id !== me.id && distance(fist, gear) <= reachPx,
      );
      return blows.map(({ angle, kick: { x, y } }) => ({
        attack: { facingLeft: side < 0, angle },
        guess: struck.reduce(
          (sum, gear) => sum + guessHit(scene, gear, damageTo(gear), { x: x * side, y }),
          0,
        ),
      }));
    });

export const swings = (speed: number): Blow[] =>
  [150, 300, 450, 600, 750, 900].map((angle) => {
    const { x, y } = aimVector(angle, false);
    return { angle, kick: { x: x * speed, y: y * speed } };
  });

export const seduction: Ideas = (scene) => {
  const { me, prospect } = scene;
  const lured = prospect.view.hogs.filter((hog) => hog.id !== me.id && distance(hog, me) <= CHARM.reachPx);
  const leaps = lured.map((hog) =>
    guessHit(scene, hog, 0, { x: (me.x - hog.x) * CHARM.speedPerPx, y: -CHARM.leapSpeed }),
  );
  return leaps.length > 0 ? [{ attack: {}, guess: leaps.reduce((sum, gain) => sum + gain) }] : [];
};

export function getaways(fromX: number, side: number): Move[][] {
  const leap: Move = { type: 'jump', kind: 'long', facingLeft: side < 0 };
  return [[{ type: 'walk', toX: fromX + side * 170 }], [leap, leap, leap]];
}

export const dropped = (blastPx: number, reachPx: number): Ideas =>
  againstEach((scene, target) => {
    const { me } = scene;
    if (Math.abs(target.x - me.x) > 2 * reachPx) return [];
    const side = target.x < me.x ? -1 : 1;
    const from = { x: me.x + side * 7, y: me.y };
    const rest = scene.prospect.trace({ from, dx: side * 0.03, dy: 0, radiusPx: 2 });
    if (rest.hit === 'water' || distance(rest, target) > reachPx) return [];
    const guess = guessBlast(scene, rest, blastPx, me);
    const retreats = [...getaways(me.x, -side), ...getaways(me.x, side)];
    return retreats.map((retreat, rank) => ({
      attack: { facingLeft: side < 0, retreat },
      guess: guess - rank,
    }));
  });
