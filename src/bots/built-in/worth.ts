/** What things are worth to a bot, in points of enemy health: exactly for a state, roughly for a hit. */
import type { GearView, HogView } from '../../match/index.js';
import type { Vector } from '../../sim/angles.js';
import { distance } from '../aim.js';
import type { Attack } from '../choice.js';
import type { Prospect, RandomStream } from '../strategy.js';
import type { Impact } from '../tracer.js';

/** A hog counts for this much beyond its health. */
const LIFE = 30;
/** A king's death takes his team with him. */
const KING = 200;
const POISON = 12;
/** Its own side's losses weigh more than the enemy's. */
const OWN_SIDE = 1.3;
const VICTORY = 1000;
/** A mission's practice target. */
export const MARK = 40;

/** A place to attack from, and who is on which side. */
export interface Scene {
  prospect: Prospect;
  me: HogView;
  /** Enemies and practice targets, the nearest first. */
  targets: GearView[];
  random: RandomStream;
  /** How many throws to trace beyond those aimed at a target. */
  sweeps: number;
  /** The throws traced so far for each way of flying, which weapons share. */
  throws: Map<object, Landing[]>;
}

export interface Idea {
  attack: Omit<Attack, 'type' | 'weapon'>;
  /** The gain that it promises. */
  guess: number;
  /** Where it goes off. Of a weapon's ideas for one spot, only the best is tried. */
  spot?: Vector;
}

/** A throw, with its velocity where it goes off. */
export type Landing = Idea & { spot: Impact };

export type Ideas = (scene: Scene) => Idea[];

export const againstEach =
  (ideas: (scene: Scene, target: GearView) => Idea[]): Ideas =>
  (scene) =>
    scene.targets.flatMap((target) => ideas(scene, target));

export { distance };

const isHog = (gear: GearView): gear is HogView => gear.kind === 'hedgehog';
const healthOf = (hog: HogView) => hog.health - hog.pendingDamage;
const wholeOf = (hog: HogView) => healthOf(hog) + (hog.king ? KING : LIFE);
const weightOf = (hog: HogView, clan: number) => (hog.clan === clan ? OWN_SIDE : hog.ignored ? 0 : -1);

export function worthOf({ view, outcome }: Prospect, clan: number): number {
  let worth = 0;
  for (const hog of view.hogs) {
    if (healthOf(hog) > 0) worth += weightOf(hog, clan) * (wholeOf(hog) - (hog.poisoned ? POISON : 0));
  }
  const winner = outcome?.winner ?? -1;
  return winner < 0 ? worth : worth + (winner === clan ? VICTORY : -VICTORY);
}

export const guessSacrifice = ({ me }: Scene): number => -OWN_SIDE * wholeOf(me);

/** A guess at the gain from hurting a hog and sending it off with some velocity. */
export function guessHit({ prospect, me }: Scene, hog: GearView, damage: number, kick: Vector): number {
  if (!isHog(hog)) return damage > 0 ? MARK : 0;
  const whole = wholeOf(hog);
  const dealt = hog.invulnerable ? 0 : damage;
  if (dealt >= healthOf(hog)) return -weightOf(hog, me.clan) * whole;
  // Thinner than a hog, since one that grazes the ground slides on.
  const flight = prospect.trace({ from: hog, dx: kick.x, dy: kick.y, radiusPx: 3, maxTicks: 6000 });
  // A long flight often ends in a fall, or in a slide over an edge.
  const loss = flight.hit === 'water' ? whole * 0.9 : dealt + Math.min(flight.ticks / 200, 10);
  return -weightOf(hog, me.clan) * loss;
}

/** A guess at the gain from a blast. `spared` will have got away by then. */
export function guessBlast(scene: Scene, at: Vector, radiusPx: number, spared?: HogView): number {
  let gain = 0;
  for (const hog of scene.prospect.view.hogs) {
    const damage = Math.min(radiusPx, Math.floor((2 * radiusPx + 4 - distance(hog, at)) / 2));
    if (damage <= 0 || hog.id === spared?.id) continue;
    const speed = 0.005 * damage + 0.01;
    gain += guessHit(scene, hog, damage, {
      x: hog.x < at.x ? -speed : speed,
      y: hog.y < at.y ? -speed : speed,
    });
  }
  for (const target of scene.targets) if (!isHog(target) && distance(target, at) < 2 * radiusPx) gain += MARK;
  // Of two misses the nearer is better: refining it may make it a hit.
  return gain + 50 / (100 + missOf(scene, at));
}

/** How far a spot is from the nearest target. */
export function missOf({ targets }: Scene, at: Vector): number {
  let miss = Infinity;
  for (const target of targets) miss = Math.min(miss, distance(target, at));
  return miss;
}
