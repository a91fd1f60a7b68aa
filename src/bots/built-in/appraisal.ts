/** What attacks from some places would gain: many cheap guesses, and a what-if for the most promising. */
import type { AmmoView, GearView, WeaponName } from '../../match/index.js';
import { clamp } from '../../sim/angles.js';
import { aimAlong } from '../aim.js';
import type { Attack } from '../choice.js';
import type { Place, Prospect, Situation } from '../strategy.js';
import { afford, attempt } from './budget.js';
import { TACTICS } from './tactics.js';
import { distance, MARK, worthOf, type Scene } from './worth.js';

export interface Effort {
  /** What-ifs for each round of attacks. */
  trials: number;
  /** Throws traced at random for each way of flying and round. */
  sweeps: number;
  /** A gain that is good enough to stop looking at. */
  content: number;
  /** By how many points it may fancy a weapon, anew for each choice. */
  whim: number;
}

export interface Option {
  place: Place;
  attack: Attack;
  gain: number;
  /** What a what-if made of it. */
  after?: Prospect;
}

/** Less than this is no real harm. */
export const WORTHWHILE = 4;
const MAX_TARGETS = 4;
const CRATE = 15;
const SAME_SPOT_PX = 16;
/** Each try of a weapon makes its next seem this much less promising, so that others get theirs. */
const WEAR = 0.9;
/** The most that a round's guesses may take of the effort that is left, and one weapon's of that. */
const SHARE = { guesses: 1 / 2, weapon: 1 / 2 };

export const byGain = (a: Option, b: Option): number => b.gain - a.gain;
export const gearsIn = ({ view }: Prospect, kind: GearView['kind']): GearView[] =>
  view.gears.filter((gear) => gear.kind === kind);

export function countGone(kind: GearView['kind'], before: Prospect, after: Prospect): number {
  const left = new Set(gearsIn(after, kind).map(({ id }) => id));
  return gearsIn(before, kind).filter(({ id }) => !left.has(id)).length;
}

export class Appraisal {
  readonly #clan: number;
  readonly #worthNow: number;
  readonly #fancies = new Map<WeaponName, number>();

  constructor(
    private readonly situation: Situation,
    private readonly effort: Effort,
  ) {
    const { hog, ammo } = situation.view.active!;
    this.#clan = hog.clan;
    this.#worthNow = worthOf(situation, hog.clan);
    // A weapon that never runs out needs no encouragement.
    for (const { weapon, count } of ammo) {
      if (count !== null) this.#fancies.set(weapon, situation.random.between(0, effort.whim));
    }
  }

  targetsFrom(prospect: Prospect): GearView[] {
    const { hogs, active } = prospect.view;
    const enemies = hogs.filter(({ clan, ignored }) => clan !== this.#clan && !ignored);
    return [...enemies, ...gearsIn(prospect, 'target')]
      .sort((a, b) => distance(a, active!.hog) - distance(b, active!.hog))
      .slice(0, MAX_TARGETS);
  }

  /** `untried` is the gain to assume if the what-if is too dear. */
  try(place: Place, attack: Attack, tieBreak = 0, untried = -Infinity): Option {
    const after = attempt(place, attack);
    if (!after) return { place, attack, gain: after === null ? -Infinity : untried };
    const worth = worthOf(after, this.#clan) + countGone('target', place, after) * MARK;
    const extras = this.#extras(place, attack.weapon, worth > worthOf(place, this.#clan));
    return { place, attack, after, gain: worth - this.#worthNow + extras + tieBreak };
  }

  /** The options that were tried, the best first. `toBeat` is the gain that is already in hand. */
  tryBest(places: Place[], toBeat = -Infinity): Option[] {
    const { trials, content } = this.effort;
    const tried: Option[] = [];
    for (const { place, attack, gain } of this.#shortList(places).slice(0, trials)) {
      const lead = Math.max(toBeat, ...tried.map((option) => option.gain));
      // A miss is only worth one try, while any hit may turn out to drown its victim.
      if (lead >= Math.max(gain, content) || (gain < WORTHWHILE && lead >= 0)) break;
      // Where not even one what-if can be had, the best guess has to do.
      const untried = lead === -Infinity ? gain : -Infinity;
      tried.push(this.try(place, attack, clamp(gain, 0, WORTHWHILE - 1), untried));
    }
    return tried.sort(byGain);
  }

  /** Shots in the enemy's general direction, which find out what a script has made of a weapon. */
  experiment(places: Place[]): Option[] {
    const { random } = this.situation;
    const pick = <T>(items: T[]) => items[random.below(items.length)];
    return Array.from({ length: this.effort.trials }).flatMap(() => {
      const place = pick(places)!;
      const arsenal = this.#arsenal(place);
      const cheap = arsenal.filter(({ count }) => count === null);
      const [target, ammo] = [pick(this.targetsFrom(place)), pick(cheap.length > 0 ? cheap : arsenal)];
      if (!target || !ammo) return [];
      const { facingLeft, angle } = aimAlong(target.x - place.x, target.y - place.y);
      const aim = { facingLeft, angle: angle * random.between(0.4, 1), power: random.between(0.4, 1) };
      return this.try(place, { type: 'attack', weapon: ammo.weapon, target, ...aim });
    });
  }

  #arsenal({ view }: Prospect): AmmoView[] {
    const { ammo, shotsFired, hog } = view.active!;
    return ammo.filter(({ weapon }) => (shotsFired > 0 ? weapon === hog.weapon : weapon in TACTICS));
  }

  /** What a what-if doesn't show: crates picked up, ammo spent and shots still to come. */
  #extras(place: Place, weapon: WeaponName, hits: boolean): number {
    const { ammo, shotsFired } = place.view.active!;
    if (shotsFired > 0) return 0;
    const { price = 0, followUp = 0 } = TACTICS[weapon] ?? {};
    const endless = ammo.some((each) => each.weapon === weapon && each.count === null);
    const reward = hits ? followUp + (this.#fancies.get(weapon) ?? 0) : 0;
    return countGone('case', this.situation, place) * CRATE + reward - (endless ? 0 : price + 1);
  }

  /** The best guess for each weapon and spot. */
  #guesses(places: Place[]): Option[] {
    const best = new Map<unknown, Option>();
    const { random } = this.situation;
    const sweeps = Math.ceil(this.effort.sweeps / places.length);
    for (const prospect of places) {
      const [me, targets] = [prospect.view.active!.hog, this.targetsFrom(prospect)];
      if (targets.length === 0) continue;
      const scene: Scene = { prospect, me, targets, sweeps, random, throws: new Map() };
      const healed = worthOf(prospect, this.#clan) - this.#worthNow;
      for (const { weapon } of this.#arsenal(prospect)) {
        const tactic = TACTICS[weapon];
        if (!tactic || (tactic.onTheSpot && prospect.route.length > 0)) continue;
        const [ifHit, ifMiss] = [true, false].map((hits) => healed + this.#extras(prospect, weapon, hits));
        for (const idea of afford(prospect, SHARE.weapon, () => tactic.ideas(scene)) ?? []) {
          const { spot, guess } = idea;
          const key = spot
            ? `${weapon} ${Math.round(spot.x / SAME_SPOT_PX)} ${Math.round(spot.y / SAME_SPOT_PX)}`
            : idea;
          const gain = guess + (guess < WORTHWHILE ? ifMiss! : ifHit!);
          if (gain <= (best.get(key)?.gain ?? -Infinity)) continue;
          best.set(key, { place: prospect, attack: { type: 'attack', weapon, ...idea.attack }, gain });
        }
      }
    }
    return [...best.values()];
  }

  /** The guesses in the order in which to try them. */
  #shortList(places: Place[]): Option[] {
    const uses = new Map<WeaponName, { count: number; appeal: number }>();
    const list: Option[] = [];
    const guesses = afford(this.situation, SHARE.guesses, () => this.#guesses(places)) ?? [];
    for (const option of guesses.sort(byGain)) {
      const { weapon } = option.attack;
      const { count, appeal } = uses.get(weapon) ?? { count: 0, appeal: 1 };
      if (count >= (TACTICS[weapon]?.tries ?? this.effort.trials)) continue;
      uses.set(weapon, { count: count + 1, appeal: appeal * WEAR });
      list.push({ ...option, gain: Math.min(option.gain, option.gain * appeal) });
    }
    return list.sort(byGain);
  }
}
