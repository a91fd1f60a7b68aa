/** What the expert gains between the present and a state that it imagines, in points of enemy health. */
import type { HogView, WeaponName } from '../../match/index.js';
import { AMMO_INFINITE } from '../../sim/ammo.js';
import { clamp } from '../../sim/angles.js';
import { Effect, WEAPON_NAMES } from '../../sim/names.js';
import { countGone, gearsIn } from '../built-in/appraisal.js';
import { TACTICS } from '../built-in/tactics.js';
import { matchBehind } from '../prospect.js';
import { leadOf } from '../score.js';
import type { Prospect } from '../strategy.js';
import { circlesHeld, circlesLast } from './circles.js';
import type { Weights } from './weights.js';

export const VICTORY = 2000;
const KING = 200;
const PRACTICE_TARGET = 100;
/** With nobody to fight, a barrel is there to be blown up. */
const BARREL = 12;
/** With more health than this left to the enemy, ammo has its full price. */
const LONG_FIGHT_HEALTH = 250;
/** What the last rounds have to do, as a share of the enemy's health for each. */
const LAST_ROUNDS_SHARE = 0.5;
const ENDLESS_TICKS = 1_000_000;
// prettier-ignore
const PRICES: Partial<Record<WeaponName, number>> = {
  rope: 7, parachute: 2, jetpack: 9, girder: 2, teleport: 12, blowtorch: 2, pickhammer: 1, switch: 8,
  extradamage: 20, vampiric: 15, lowgravity: 8,
};

export class Evaluation {
  readonly clan: number;
  readonly enemies: HogView[];
  /** It has a weapon that never runs out. */
  readonly isWellArmed: boolean;
  readonly isArmed: boolean;
  /** It has to get by on what it finds, as in most missions, so one wasted tool may lose the match. */
  readonly isPuzzle: boolean;
  readonly heedsCircles: boolean;
  /** A player learns from the rules which hogs come back. */
  readonly #revived: Set<number>;
  readonly #store: number;
  readonly #worthNow: number;
  /** The points of a script's score that come by themselves in the rest of the turn. */
  readonly #drift: number;
  readonly #thrift: number;
  readonly #leastPrice: number;

  /** @param passed What comes of passing the turn, if that is known. */
  constructor(
    private readonly present: Prospect,
    passed: Prospect | undefined,
    readonly weights: Weights,
  ) {
    const { view } = present;
    const { world } = matchBehind(view);
    const { hog, ammo } = view.active!;
    this.clan = hog.clan;
    this.enemies = view.hogs.filter(({ clan, ignored }) => clan !== hog.clan && !ignored);
    this.#revived = new Set(
      world.gears.hogs.flatMap((each) => (each.hog.effects[Effect.Resurrectable] ? each.id : [])),
    );
    this.#store = world.currentHog!.hog.store;
    this.heedsCircles = circlesLast(view, passed?.view ?? view);
    this.#worthNow = this.#worthOf(present);
    this.#drift = passed && !passed.outcome ? leadOf(passed.view, hog.clan) - leadOf(view, hog.clan) : 0;
    const weapons = ammo.filter(({ weapon }) => weapon in TACTICS);
    this.isArmed = weapons.length > 0;
    this.isWellArmed = weapons.some(({ count }) => count === null);
    const enemyHealth = this.enemies.reduce((sum, { health }) => sum + health, 0);
    const isRestocked = view.flags.includes('resetweps');
    this.isPuzzle = !this.isWellArmed && !isRestocked;
    this.#thrift = isRestocked ? 0 : weights.thrift * Math.min(1, 0.3 + enemyHealth / LONG_FIGHT_HEALTH);
    const rounds = weapons.reduce(
      (sum, { count }) => sum + (count ?? Infinity),
      gearsIn(present, 'case').length / 4,
    );
    this.#leastPrice = isRestocked ? 0 : (LAST_ROUNDS_SHARE * enemyHealth) / Math.max(rounds, 1);
  }

  /** Whether the team may still choose there, in this same turn. */
  goesOn({ view, outcome }: Prospect): boolean {
    return !outcome && view.turn === this.present.view.turn && view.active?.canAttack === true;
  }

  /** What would be lost with a hog, to its own side. */
  wholeOf(hog: HogView): number {
    const health = hog.health - hog.pendingDamage;
    const { life, poison, revived, ownSide } = this.weights;
    const whole = health > 0 ? health + (hog.king ? KING : life) - (hog.poisoned ? poison : 0) : 0;
    return (
      whole *
      (this.#revived.has(hog.id) ? revived : 1) *
      (hog.clan === this.clan ? ownSide : hog.ignored ? 0 : 1)
    );
  }

  /** What it costs to use a round up: more for a strong weapon, and for the last few. */
  priceOf(weapon: WeaponName): number {
    const tactic = TACTICS[weapon];
    if (!tactic) return (PRICES[weapon] ?? 1) * this.#thrift;
    return Math.max(((tactic.price ?? 0) + 1) * this.#thrift, this.#leastPrice);
  }

  gain(after: Prospect): number {
    const { present, weights } = this;
    const isPractice = this.enemies.length === 0;
    const things =
      countGone('target', present, after) * PRACTICE_TARGET +
      (isPractice ? countGone('explosives', present, after) * BARREL : 0);
    const script =
      things + this.circlesGained(after) * weights.circle + this.#score(after) + this.#verdict(after);
    return this.#worthOf(after) - this.#worthNow + script - this.#ammoSpent(after);
  }

  circlesGained({ view }: Prospect): number {
    return this.heedsCircles ? circlesHeld(view, this.clan) - circlesHeld(this.present.view, this.clan) : 0;
  }

  /** What the time costs that it takes to get there, if the turn goes on and its clock matters. */
  delay(after: Prospect): number {
    const { clockTicks } = this.present.view;
    if (!this.goesOn(after) || clockTicks > ENDLESS_TICKS) return 0;
    return (Math.max(clockTicks - after.view.clockTicks, 0) / 1000) * this.weights.second;
  }

  #worthOf({ view }: Prospect): number {
    return view.hogs.reduce((sum, hog) => sum + this.wholeOf(hog) * (hog.clan === this.clan ? 1 : -1), 0);
  }

  /** Where points trickle in, each is worth less, and those that came with mere time are no gain. */
  #score(after: Prospect): number {
    const { view } = this.present;
    const share = this.goesOn(after) ? 1 - after.view.clockTicks / view.clockTicks : 1;
    const points = leadOf(after.view, this.clan) - leadOf(view, this.clan) - this.#drift * share;
    // Where points come by the hundred, they must not outweigh the match, or the targets that give them.
    const most = this.enemies.length > 0 || gearsIn(this.present, 'target').length === 0 ? VICTORY / 2 : 1;
    return clamp((points * this.weights.point) / (1 + 4 * Math.abs(this.#drift)), -most, most);
  }

  #verdict({ view, outcome }: Prospect): number {
    if (!outcome) return 0;
    if (matchBehind(view).scriptResults.mission === 'lost' || outcome.status === 'aborted') return -VICTORY;
    return (outcome.winner ?? -1) < 0 ? 0 : outcome.winner === this.clan ? VICTORY : -VICTORY;
  }

  /** It reads its own store, which the view no longer shows once the turn has passed. */
  #ammoSpent(after: Prospect): number {
    const [had, has] = [this.present, after].map(
      ({ view }) => matchBehind(view).world.roster.stores[this.#store]!,
    );
    let price = 0;
    had!.counts.forEach((count, ammo) => {
      const used = count === AMMO_INFINITE ? 0 : count - has!.counts[ammo]!;
      if (used > 0) price += this.priceOf(WEAPON_NAMES[ammo]!);
    });
    return price;
  }
}
