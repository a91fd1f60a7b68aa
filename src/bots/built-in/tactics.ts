/** For each weapon, the attacks that are worth a closer look. A what-if has the last word on them. */
import type { HogView, WeaponName } from '../../match/index.js';
import { aimVector, lengthOf, type Vector } from '../../sim/angles.js';
import { aimAlong } from '../aim.js';
import type { Attack, Move } from '../choice.js';
import { distance, guessBlast, guessHit, type Scene } from './worth.js';

export interface Idea {
  attack: Omit<Attack, 'type' | 'weapon'>;
  /** The gain that it promises. */
  guess: number;
}

export interface Tactic {
  ideas(scene: Scene, target: HogView): Idea[];
  /** What using up a round costs, unless the supply is endless. */
  price: number;
  /** What the later shots of the round add to a first that hits. */
  followUp?: number;
}

/** A blast below a hog and to one side of it throws it up and away. */
const AIM_POINTS: readonly Vector[] = [
  { x: -14, y: 6 },
  { x: 14, y: 6 },
  { x: 0, y: 0 },
];
const FLIGHT_TICKS = [150, 300, 500, 750, 1000, 1300, 1600, 2000, 2400, 2800, 3200, 3600, 4000];
const FUSE_TICKS = [1000, 2000, 3000, 4000, 5000];
/** A timed bomb is aimed to arrive this long before it goes off. */
const EARLY_TICKS = [0, 120, 400];

/** The throw that is at a point after some ticks, if a hog is strong enough for it. */
function throwTo({ me, prospect: { view } }: Scene, to: Vector, ticks: number, windy: boolean) {
  const dx = (to.x - me.x) / ticks - ((windy ? view.wind : 0) * (ticks + 1)) / 2;
  const dy = (to.y - me.y) / ticks - (view.gravity * (ticks + 1)) / 2;
  const power = lengthOf(dx, dy);
  return power > 1 ? undefined : { dx, dy, power };
}

function lobbed(blastPx: number, { windy = false, timed = false }): Tactic['ideas'] {
  const timings = timed
    ? FUSE_TICKS.flatMap((fuse) => EARLY_TICKS.map((early) => ({ ticks: fuse - early, fuse })))
    : FLIGHT_TICKS.map((ticks) => ({ ticks, fuse: undefined }));
  return (scene, target) => {
    const ideas: Idea[] = [];
    for (const offset of AIM_POINTS) {
      const point = { x: target.x + offset.x, y: target.y + offset.y };
      for (const { ticks, fuse } of timings) {
        const shot = throwTo(scene, point, ticks, windy);
        if (!shot) continue;
        const impact = scene.prospect.trace({ dx: shot.dx, dy: shot.dy, windy, maxTicks: fuse });
        // The longer a bomb has left to bounce about, the less its first contact says.
        const trust = fuse ? 1 - (fuse - impact.ticks) / 1000 : 1;
        if (impact.hit === 'water' || trust <= 0) continue;
        const attack = { ...aimAlong(shot.dx, shot.dy), power: shot.power, fuseSeconds: fuse && fuse / 1000 };
        ideas.push({ attack, guess: guessBlast(scene, impact, blastPx) * trust });
      }
    }
    return ideas;
  };
}

function gun(damage: number, kickSpeed: number, spreadPx: number): Tactic['ideas'] {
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
function melee(damage: number, reachPx: number, blows: { angle?: number; kick: Vector }[]): Tactic['ideas'] {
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

function dropped(blastPx: number, reachPx: number): Tactic['ideas'] {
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
  bazooka: { ideas: lobbed(50, { windy: true }), price: 2 },
  grenade: { ideas: lobbed(50, { timed: true }), price: 2 },
  shotgun: { ideas: gun(25, 0.13, 10), price: 2, followUp: 22 },
  deagle: { ideas: gun(7, 0.1, 3), price: 3, followUp: 18 },
  baseballbat: { ideas: melee(30, 31, swings(0.575)), price: 8 },
  firepunch: { ideas: melee(30, 26, [{ kick: { x: 0.18, y: -0.36 } }]), price: 2 },
  dynamite: { ideas: dropped(75, 100), price: 10 },
  mine: { ideas: dropped(50, 40), price: 4 },
};
