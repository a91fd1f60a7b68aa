/** Ideas for whatever goes in a straight line. */
import { aimVector, type Vector } from '../../sim/angles.js';
import { aimAlong, type Aim } from '../aim.js';
import { againstEach, distance, guessHit, guessSacrifice, type Ideas, type Scene } from './worth.js';

interface Gun {
  damageAt: (rangePx: number) => number;
  kickSpeed: number;
  /** How far short of its victim it may be stopped. */
  slackPx: number;
  /** How far above and below the victim's middle it is aimed. */
  offsetsPx?: number[];
}

const KAMIKAZE = { reachPx: 512, widthPx: 28, damage: 30, kick: { x: 0.18, y: -0.36 } };

function kickAlong({ angle, facingLeft }: Aim, speed: number): Vector {
  const { x, y } = aimVector(angle, facingLeft);
  return { x: x * speed, y: y * speed };
}

export const gun = ({ damageAt, kickSpeed, slackPx, offsetsPx = [0] }: Gun): Ideas =>
  againstEach((scene, target) =>
    offsetsPx.flatMap((below) => {
      const aim = aimAlong(target.x - scene.me.x, target.y + below - scene.me.y);
      const rangePx = distance(scene.me, target);
      const shot = { ...aim, power: 1, weightless: true, radiusPx: 1, maxTicks: rangePx };
      const damage = damageAt(rangePx);
      if (damage <= 0 || distance(scene.prospect.trace(shot), target) > target.radius + slackPx) return [];
      return { attack: aim, guess: guessHit(scene, target, damage, kickAlong(aim, kickSpeed)) };
    }),
  );

function inTheWay({ me, prospect }: Scene, aim: Aim) {
  const along = kickAlong(aim, 1);
  return prospect.view.hogs.filter(({ id, x, y }) => {
    const ahead = (x - me.x) * along.x + (y - me.y) * along.y;
    const aside = Math.abs((x - me.x) * along.y - (y - me.y) * along.x);
    return id !== me.id && ahead > 0 && ahead < KAMIKAZE.reachPx && aside < KAMIKAZE.widthPx;
  });
}

export const kamikaze: Ideas = againstEach((scene, target) => {
  if (distance(scene.me, target) > KAMIKAZE.reachPx) return [];
  const aim = aimAlong(target.x - scene.me.x, target.y - scene.me.y);
  const kick = { ...KAMIKAZE.kick, x: KAMIKAZE.kick.x * (aim.facingLeft ? -1 : 1) };
  const hits = inTheWay(scene, aim).map((hog) => guessHit(scene, hog, KAMIKAZE.damage, kick));
  return [{ attack: aim, guess: hits.reduce((sum, hit) => sum + hit, guessSacrifice(scene)) }];
});
