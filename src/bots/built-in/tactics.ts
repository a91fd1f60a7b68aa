/** For each weapon, the attacks that are worth a closer look. A what-if has the last word on them. */
import type { HogView, WeaponName } from '../../match/index.js';
import { aimVector, type Vector } from '../../sim/angles.js';
import { aimAlong } from '../aim.js';
import type { Move } from '../choice.js';
import { lobs } from './lobs.js';
import { distance, guessBlast, guessHit, type Idea, type Scene } from './worth.js';

export interface Tactic {
  ideas(scene: Scene): Idea[];
  /** What using up a round costs, unless the supply is endless. */
  price: number;
  /** What the later shots of the round add to a first that hits. */
  followUp?: number;
}

type Against = (scene: Scene, target: HogView) => Idea[];

const againstEach = (ideas: Against) => (scene: Scene) =>
  scene.targets.flatMap((target) => ideas(scene, target));

function gun(damage: number, kickSpeed: number, spreadPx: number): Against {
  return (scene, target) =>
    [0, -6, 6].flatMap((below) => {
      const aim = aimAlong(target.x - scene.me.x, target.y + below - scene.me.y);
      const maxTicks = distance(scene.me, target);
      const impact = scene.prospect.trace({ ...aim, power: 1, weightless: true, radiusPx: 1, maxTicks });
      if (distance(impact, target) > target.radius + spreadPx) return [];
      const { x, y } = aimVector(aim.angle, aim.facingLeft);
      return { attack: aim, guess: guessHit(scene, target, damage, { x: x * kickSpeed, y: y * kickSpeed }) };
    });
}

/** `blows` are the angles to try, each with the velocity that it gives to the right. */
function melee(damage: number, reachPx: number, blows: { angle?: number; kick: Vector }[]): Against {
  return (scene, target) => {
    const { me } = scene;
    return [-1, 1].flatMap((side) => {
      const fist = { x: me.x + side * 10, y: me.y };
      if (distance(fist, target) > reachPx) return [];
      const struck = scene.prospect.view.hogs.filter(
        (hog) => hog.id !== me.id && distance(fist, hog) <= reachPx,
      );
      return blows.map(({ angle, kick: { x, y } }) => ({
        attack: { facingLeft: side < 0, angle },
        guess: struck.reduce((sum, hog) => sum + guessHit(scene, hog, damage, { x: x * side, y }), 0),
      }));
    });
  };
}

const swings = (speed: number) =>
  [150, 300, 450, 600, 750, 900].map((angle) => {
    const { x, y } = aimVector(angle, false);
    return { angle, kick: { x: x * speed, y: y * speed } };
  });

export function getaways(fromX: number, side: number): Move[][] {
  const leap: Move = { type: 'jump', kind: 'long', facingLeft: side < 0 };
  return [[{ type: 'walk', toX: fromX + side * 170 }], [leap, leap, leap]];
}

function dropped(blastPx: number, reachPx: number): Against {
  return (scene, target) => {
    const { me } = scene;
    const side = target.x < me.x ? -1 : 1;
    const rest = scene.prospect.trace({
      from: { x: me.x + side * 7, y: me.y },
      dx: side * 0.03,
      dy: 0,
      radiusPx: 2,
    });
    if (rest.hit === 'water' || distance(rest, target) > reachPx) return [];
    const guess = guessBlast(scene, rest, blastPx, me);
    const retreats = [...getaways(me.x, -side), ...getaways(me.x, side)];
    return retreats.map((retreat, rank) => ({
      attack: { facingLeft: side < 0, retreat },
      guess: guess - rank,
    }));
  };
}

export const TACTICS: Partial<Record<WeaponName, Tactic>> = {
  bazooka: { ideas: lobs({ blastPx: 50, radiusPx: 4, windy: true }), price: 2 },
  grenade: {
    ideas: lobs({ blastPx: 50, radiusPx: 5, bounce: { elasticity: 0.8, friction: 0.8 } }),
    price: 2,
  },
  shotgun: { ideas: againstEach(gun(25, 0.13, 10)), price: 2, followUp: 22 },
  deagle: { ideas: againstEach(gun(7, 0.1, 3)), price: 3, followUp: 18 },
  baseballbat: { ideas: againstEach(melee(30, 31, swings(0.575))), price: 8 },
  firepunch: { ideas: againstEach(melee(30, 26, [{ kick: { x: 0.18, y: -0.36 } }])), price: 2 },
  dynamite: { ideas: againstEach(dropped(75, 100)), price: 10 },
  mine: { ideas: againstEach(dropped(50, 40)), price: 4 },
};
