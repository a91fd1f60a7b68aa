/** How the expert looks for attacks: guesses from every stand, what-ifs for the best, and small changes to those. */
import type { AmmoView, WeaponName } from '../../match/index.js';
import { ANGLE_DOWN, clamp } from '../../sim/angles.js';
import { WEAPONS } from '../../sim/catalogue.js';
import { WEAPON_NAMES } from '../../sim/names.js';
import { aimAlong } from '../aim.js';
import { WORTHWHILE } from '../built-in/appraisal.js';
import { afford } from '../built-in/budget.js';
import { TACTICS } from '../built-in/tactics.js';
import type { Scene } from '../built-in/worth.js';
import type { Attack } from '../choice.js';
import type { Prospect, RandomStream } from '../strategy.js';
import { bee } from './bee.js';
import { byMerit, type Option, type Options, type Stand } from './options.js';

const SAME_SPOT_PX = 12;
/** Each try of a weapon makes its next seem this much less promising, so that others get theirs. */
const WEAR = 0.93;
const GUESSING_SHARE = 0.5;
const REFINED_OPTIONS = 3;
const LIVELIEST = 5;

interface Guess {
  stand: Stand;
  attack: Attack;
  gain: number;
}

export const rulesOf = (weapon: WeaponName) => WEAPONS[WEAPON_NAMES.indexOf(weapon)];

export function arsenalAt({ view }: Prospect): AmmoView[] {
  const { ammo, shotsFired, hog } = view.active!;
  return ammo.filter(({ weapon }) => (shotsFired > 0 ? weapon === hog.weapon : weapon in TACTICS));
}

export class Attacks {
  constructor(
    private readonly options: Options,
    private readonly random: RandomStream,
  ) {}

  sceneAt(prospect: Prospect, sweeps: number): Scene {
    const [me, targets] = [prospect.view.active!.hog, this.options.targetsFrom(prospect)];
    return { prospect, me, targets, sweeps, random: this.random, throws: new Map() };
  }

  /** Tries the most promising attacks from some stands. `sweeps` is the number of random throws from each. */
  search(stands: readonly Stand[], sweeps: number, trials: number): void {
    if (stands.length === 0) return;
    const best = new Map<unknown, Guess>();
    afford(stands[0]!, GUESSING_SHARE, () => stands.forEach((stand) => this.#guess(stand, sweeps, best)));
    const uses = new Map<WeaponName, number>();
    const byGain = (a: Guess, b: Guess) => b.gain - a.gain;
    const list = [...best.values()].sort(byGain).flatMap((guess) => {
      const { weapon } = guess.attack;
      const appeal = uses.get(weapon) ?? 1;
      // A weapon whose what-ifs are costly or alike wears faster.
      uses.set(weapon, appeal * (TACTICS[weapon]?.tries ? WEAR * WEAR * WEAR : WEAR));
      return { ...guess, gain: Math.min(guess.gain, guess.gain * appeal) };
    });
    for (const [rank, { stand, attack, gain }] of list.sort(byGain).slice(0, trials).entries()) {
      const lead = this.options.best?.gain ?? 0;
      if (rank >= 3 && gain < Math.max(WORTHWHILE / 2, Math.min(lead, 150) / 5)) break;
      this.options.try(stand, attack);
    }
  }

  /** Climbs from the best attacks so far, by small changes to their aim. That also turns misses into hits. */
  refine(trials: number): void {
    for (let trial = 0; trial < trials; trial++) {
      const kinds = new Set<string>();
      const leaders = this.options.tried.toSorted(byMerit).filter(({ deed, stand }) => {
        if (deed?.type !== 'attack' || !(deed.target ?? rulesOf(deed.weapon)?.aimed)) return false;
        const kind = `${deed.weapon} ${deed.facingLeft} ${stand.x} ${(deed.angle ?? 0) >> 7}`;
        return !kinds.has(kind) && kinds.add(kind);
      });
      const leader = leaders[this.random.below(Math.min(leaders.length, REFINED_OPTIONS))];
      if (!leader) return;
      this.options.try(leader.stand, this.#vary(leader));
    }
  }

  /** Fires each endless gun straight at the nearest target, through whatever is in the way. */
  dig(stands: readonly Stand[]): void {
    for (const stand of stands) {
      const [target] = this.options.targetsFrom(stand, 1);
      for (const { weapon, count } of target ? arsenalAt(stand) : []) {
        if (count !== null || (rulesOf(weapon)?.shots ?? 1) < 2) continue;
        this.options.try(stand, {
          type: 'attack',
          weapon,
          ...aimAlong(target!.x - stand.x, target!.y - stand.y),
        });
      }
    }
  }

  /** Shots at random, and straight at a target. They find what no guess does, or what a script has made of a weapon. */
  experiment(stands: readonly Stand[], trials: number): void {
    const { random } = this;
    const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
    for (let trial = 0; trial < trials; trial++) {
      const stand = trial % 2 === 0 ? stands[0]! : pick(stands)!;
      const [target, ammo] = [pick(this.options.targetsFrom(stand, 2)), pick(arsenalAt(stand))];
      if (!target || !ammo) continue;
      const { weapon } = ammo;
      const { charged, timed, bouncy, target: targeting } = rulesOf(weapon) ?? {};
      const straight = aimAlong(target.x - stand.x, target.y - stand.y);
      const stray = random.below(3) * (random.below(600) - 300);
      const lob = {
        facingLeft: random.below(5) === 0 ? !straight.facingLeft : straight.facingLeft,
        angle: random.below(Math.max(straight.angle, 1000) + 200),
        power: Math.min(random.between(0.2, 1.3), 1),
      };
      this.options.try(stand, {
        type: 'attack',
        weapon,
        ...(charged ? lob : { ...straight, angle: clamp(straight.angle + stray, 0, ANGLE_DOWN) }),
        ...(targeting && { target: { x: target.x, y: target.y } }),
        ...(timed && { fuseSeconds: 1 + random.below(5) }),
        ...(bouncy &&
          this.options.evaluation.enemies.length === 0 && { bounciness: 1 + random.below(LIVELIEST) }),
      });
    }
  }

  #guess(stand: Stand, sweeps: number, best: Map<unknown, Guess>): void {
    const { evaluation } = this.options;
    const scene = this.sceneAt(stand, sweeps);
    if (scene.targets.length === 0) return;
    const base = evaluation.gain(stand) + stand.bonus;
    const isFirstShot = stand.view.active!.shotsFired === 0;
    for (const { weapon, count, bounciness } of arsenalAt(stand)) {
      const tactic = TACTICS[weapon];
      if (
        !tactic ||
        (tactic.onTheSpot &&
          stand.route.length > 0 &&
          evaluation.isWellArmed &&
          evaluation.enemies.length > 0)
      )
        continue;
      const price = count === null || !isFirstShot ? 0 : evaluation.priceOf(weapon);
      // The guesses are for the usual bounce.
      const usual = bounciness === 3 || !rulesOf(weapon)?.bouncy ? {} : { bounciness: 3 };
      for (const idea of afford(stand, weapon === 'cake' ? 1 / 3 : 1, () =>
        (weapon === 'bee' ? bee : tactic.ideas)(scene),
      ) ?? []) {
        const { spot, guess } = idea;
        const key = spot
          ? `${weapon} ${Math.round(spot.x / SAME_SPOT_PX)} ${Math.round(spot.y / SAME_SPOT_PX)}`
          : idea;
        const later = guess >= WORTHWHILE && isFirstShot ? (tactic.followUp ?? 0) : 0;
        const gain = base + guess + later - price - evaluation.delay(stand) / 4;
        if (gain <= (best.get(key)?.gain ?? -Infinity)) continue;
        best.set(key, { stand, attack: { type: 'attack', weapon, ...idea.attack, ...usual }, gain });
      }
    }
  }

  #vary({ deed, missPx }: Option): Attack {
    const { random } = this;
    const attack = { ...(deed as Attack) };
    const { charged, timed, target: targeting } = rulesOf(attack.weapon) ?? {};
    const reach = random.between(0, 1) * random.between(0, 1) * (1 + Math.min(missPx, 300) / 100);
    const slip = (most: number) => random.between(-most, most) * reach;
    const isBlow = !charged && missPx === 0 && attack.weapon === 'baseballbat';
    if (attack.angle !== undefined)
      attack.angle = Math.round(clamp(attack.angle + slip(isBlow ? 200 : 50), 0, ANGLE_DOWN));
    if (charged) attack.power = clamp((attack.power ?? 1) + slip(0.05), 0.01, 1);
    if (timed && random.below(5) === 0) attack.fuseSeconds = 1 + random.below(5);
    if (targeting && attack.target)
      attack.target = { x: attack.target.x + slip(80), y: attack.target.y + slip(80) };
    return attack;
  }
}
