/**
 * The expert's search for options. It scouts where its hogs can get to and tries attacks from there, each step
 * with a share of a fixed effort. Most choices need only the first look. The others press on for a kill, or search
 * on for anything at all.
 */
import type { WeaponName } from '../../match/index.js';
import type { EffortMeter } from '../../sim/effort.js';
import { isRooted } from '../../sim/hogs/steering.js';
import { distance } from '../aim.js';
import { WORTHWHILE } from '../built-in/appraisal.js';
import type { Move } from '../choice.js';
import { matchBehind } from '../prospect.js';
import type { Situation } from '../strategy.js';
import type { Goal } from '../travel/route-search.js';
import { Attacks } from './attacks.js';
import { isCarrying } from './circles.js';
import { tryDrops } from './drops.js';
import { EXPERT_EFFORT, PATIENCE, STEP_EFFORT } from './effort.js';
import { VICTORY } from './evaluation.js';
import type { Options, Stand } from './options.js';
import { Scout } from './scout.js';

/** With this gain it does not ask what its other hogs could do. */
const CONTENT = 220;
/** With less than this, which is about a kill, it presses on in an ordinary fight. */
const AMBITION = 95;
/** An errand that gains this much is run at once. The attack is left to the next choice. */
const GREAT_ERRAND = 100;
const MAX_MATES = 3;
/** In the first look, a mate walks only to an enemy that is this near. */
const MATE_PX = 350;
/** A switch is rare, so a mate's way counts as this much longer. */
const SWITCH_PX = 200;
const TRIPS = 4;
const MAX_ROUNDS = 30;

/** Whether the playing hog can take up a weapon now. */
export function mayUse({ view }: Situation, wanted: WeaponName): boolean {
  const { ammo, shotsFired } = view.active!;
  return shotsFired === 0 && ammo.some(({ weapon }) => weapon === wanted);
}

/** Whether a route uses the last of some tool. */
export function usesUp({ view }: Situation, route: readonly Move[]): boolean {
  const last = view.active!.ammo.flatMap(({ weapon, count }) => (count === 1 ? weapon : []));
  return route.some((move) => move.type === 'use' && last.includes(move.weapon));
}

export class Survey {
  /** One for each hog that it has considered, the playing hog first. */
  readonly scouts: Scout[];
  readonly #scout: Scout;
  readonly #meter: EffortMeter;
  readonly #attacks: Attacks;
  readonly #isRooted: boolean;
  readonly #isFight: boolean;
  readonly #isFirstShot: boolean;
  /** The stands from which attacks were looked for. */
  readonly #searched = new Set<Stand>();

  constructor(
    private readonly situation: Situation,
    private readonly options: Options,
  ) {
    const { world } = matchBehind(situation.view);
    this.#meter = world.meter!;
    this.#isRooted = isRooted(world.currentHog!);
    this.#isFight = options.evaluation.enemies.length > 0;
    this.#isFirstShot = situation.view.active!.shotsFired === 0;
    this.#attacks = new Attacks(options, situation.random);
    this.#scout = new Scout(options, situation, [], situation.random);
    this.scouts = [this.#scout];
  }

  /** Leaves what it has tried in the options. */
  run(): void {
    this.#lookAround();
    if (this.#isLacking()) this.#meter.within(EXPERT_EFFORT.pressing, () => this.#pressOn());
    else if (!this.#isContent()) this.#meter.within(this.#stuckEffort(), () => this.#searchOn());
  }

  /** Where a hog would like to be, the most pressing first. */
  goalsOf(scout: Scout): Goal[] {
    const { options } = this;
    const targets = options.evaluation.isArmed || !scout.crates ? options.targetsFrom(scout.home, 2) : [];
    const crates = options.best ? undefined : scout.crates;
    const goals = [scout.circles, crates, ...targets.map((target) => scout.goalBeside(target))];
    return goals.filter((goal) => goal !== undefined);
  }

  get #lead(): number {
    return this.options.best?.gain ?? 0;
  }

  #step(name: keyof typeof STEP_EFFORT, work: () => void): void {
    this.#meter.within(STEP_EFFORT[name], work);
  }

  /** Looks for attacks from the stands that are new. */
  #attack(sweeps: number, trials: number): void {
    const fresh = this.scouts.flatMap(({ stands }) => stands).filter((stand) => !this.#searched.has(stand));
    for (const stand of fresh) this.#searched.add(stand);
    this.#attacks.search(fresh, Math.ceil(sweeps / Math.max(fresh.length, 1)), trials);
  }

  #drop(scout: Scout): void {
    const scene = this.#attacks.sceneAt(scout.home, 0);
    tryDrops(this.options, scene, scout.search.hangings, (route) =>
      scout.standAt(route, this.options.sketches),
    );
  }

  /** Searches for ways to some goals, each with a part of an effort, and follows the best of them. */
  #travel(scout: Scout, goals: readonly Goal[], effort: number, tries: number): void {
    if (this.#isRooted) return;
    for (const goal of goals) {
      this.#meter.within(effort / goals.length, () => scout.seek(goal, tries));
      this.#step('follow', () => scout.visit(goal, goal.crates ? 1 : 2));
    }
  }

  #lookAround(): void {
    const [scout, attacks, { options }] = [this.#scout, this.#attacks, this];
    const { heedsCircles, isArmed } = options.evaluation;
    if (heedsCircles) this.#runToCircles();
    if (this.#lead >= GREAT_ERRAND) return;
    if (scout.crates)
      this.#travel(scout, [scout.crates], STEP_EFFORT[isArmed ? 'crate' : 'firstWeapon'], 3000);
    this.#step('attack', () => this.#attack(150, 16));
    if (!this.#isFight && !options.best) this.#step('attack', () => attacks.dig([scout.home]));
    if (this.#lead >= (this.#isFight ? VICTORY / 2 : WORTHWHILE)) return;
    if (!this.#isRooted) this.#walkAround();
    if (this.#lead < CONTENT) this.#step('mates', () => this.#tryMates());
    const isModest = this.#lead < (this.#isFight ? AMBITION : WORTHWHILE);
    if (isModest && isArmed && this.#isFirstShot && !this.#isLacking()) {
      const goals = options.targetsFrom(scout.home, 3).map((target) => scout.goalBeside(target));
      this.#travel(scout, goals, STEP_EFFORT.trip, 260);
      this.#step('attack', () => this.#attack(60, 16));
      this.#step('drops', () => this.#drop(scout));
    }
    if (this.#lead < VICTORY / 2) this.#step('attack', () => attacks.refine(20));
  }

  #walkAround(): void {
    const scout = this.#scout;
    this.#step('foot', () => {
      scout.roam(this.#isFirstShot ? 24 : 10);
      this.#attack(200, 24);
    });
    // The first way to a practice target may lead down where there is no way back.
    if (this.#isFight || this.options.best?.stand.bonus === 0) return;
    this.#step('lookOut', () => {
      scout.lookOut();
      this.#attack(100, 6);
      this.#attacks.dig(scout.stands.slice(1));
    });
  }

  #runToCircles(): void {
    const [scout, { view }] = [this.#scout, this.situation];
    if (scout.circles) this.#travel(scout, [scout.circles], STEP_EFFORT.trip, 1200);
    if (this.#lead >= GREAT_ERRAND) return;
    this.#step('mates', () => this.#meetMates());
    const gap = ({ circles, hog }: Scout) => circles!.field.at(hog);
    const mates = this.scouts.slice(1).filter(({ circles }) => circles);
    const carriers = mates.filter(({ hog }) => isCarrying(view, hog));
    // Distance is no object to one that can teleport and play on.
    const most = mayUse(this.situation, 'teleport') && view.flags.includes('infattack') ? MAX_MATES : 1;
    const runners = carriers.length > 0 ? carriers : mates.sort((a, b) => gap(a) - gap(b)).slice(0, most);
    for (const mate of runners) {
      if (this.#lead < GREAT_ERRAND)
        this.#travel(mate, [mate.circles!], STEP_EFFORT.trip / runners.length, 800);
    }
  }

  #meetMates(): void {
    const { situation, options } = this;
    const { hog, steering } = situation.view.active!;
    const isOffered = situation.view.gears.some(({ id, kind }) => id === steering && kind === 'switcher');
    if (this.scouts.length > 1 || !(isOffered || mayUse(situation, 'switch'))) return;
    const mates = situation.view.hogs.filter(({ id, team }) => team === hog.team && id !== hog.id);
    for (const { id } of mates.slice(0, MAX_MATES)) {
      const move: Move = { type: 'switch', toHog: id };
      const after = options.imagine(situation, move);
      if (after?.view.active?.hog.id !== id || !options.evaluation.goesOn(after)) continue;
      this.scouts.push(new Scout(options, after, [move], situation.random));
    }
  }

  #tryMates(): void {
    this.#meetMates();
    for (const mate of this.scouts.slice(1)) {
      const [target] = this.options.targetsFrom(mate.home, 1);
      if (!target || distance(target, mate.hog) > MATE_PX) continue;
      this.#travel(mate, [mate.goalBeside(target)], STEP_EFFORT.stroll, 40);
    }
    this.#attack(120, 16);
  }

  /** It is an ordinary fight with one attack to a turn, in which a longer search often finds a kill. */
  #isLacking(): boolean {
    const { evaluation, sketches, best } = this.options;
    const isOneAttack = this.#isFirstShot && !this.situation.view.flags.includes('infattack');
    const isOrdinary = this.#isFight && evaluation.isArmed && !evaluation.isPuzzle && !sketches;
    return isOrdinary && isOneAttack && !best?.stand.isEventful && this.#lead < AMBITION;
  }

  /** Takes its hogs to the enemies that are nearest by the way, with all tools, and throws more widely. */
  #pressOn(): void {
    const [attacks, meter, { options, scouts }] = [this.#attacks, this.#meter, this];
    const trips = scouts.flatMap((scout, index) =>
      options.targetsFrom(scout.home, index === 0 ? 3 : 1).map((target) => {
        const goal = scout.goalBeside(target);
        return { scout, goal, lengthPx: goal.field.at(scout.hog) + (index === 0 ? 0 : SWITCH_PX) };
      }),
    );
    this.#step('lookOut', () => {
      for (const mate of scouts.slice(1)) mate.roam(8);
      this.#attack(150, 20);
    });
    for (const { scout, goal } of trips.sort((a, b) => a.lengthPx - b.lengthPx).slice(0, TRIPS)) {
      if (this.#lead >= AMBITION) break;
      this.#travel(scout, [goal], STEP_EFFORT.trip, 1000);
      this.#step('attack', () => this.#attack(60, 14));
      this.#step('drops', () => this.#drop(scout));
    }
    if (this.#lead < AMBITION)
      meter.within(meter.left / 2, () => attacks.search(this.#scout.stands.slice(0, 3), 250, 24));
    if (!options.best) this.#step('attack', () => attacks.experiment(this.#scout.stands, 20));
    attacks.refine(this.#lead < AMBITION ? 50 : 10);
  }

  /** A last tool that would fetch a crate might instead take an armed hog to its enemy. */
  #isContent(): boolean {
    const { best, evaluation } = this.options;
    if (!best) return false;
    const isFetching = best.gain - best.stand.bonus < WORTHWHILE && usesUp(this.situation, best.stand.route);
    return !(evaluation.isPuzzle && evaluation.isArmed && isFetching);
  }

  #stuckEffort(): number {
    const { choiceNumber, view } = this.situation;
    const isOrdinary = this.#isFight && !(this.options.evaluation.isPuzzle && this.#isFirstShot);
    const dragsOn = choiceNumber > PATIENCE.choices || view.turn > PATIENCE.turns;
    return isOrdinary || dragsOn ? STEP_EFFORT.lookOut : this.#meter.left - EXPERT_EFFORT.reserve;
  }

  /** Goes on with all kinds of search in turn, until one finds something or the effort is spent. */
  #searchOn(): void {
    const [scout, attacks, meter, { options, scouts }] = [this.#scout, this.#attacks, this.#meter, this];
    const slice = Math.min(STEP_EFFORT.lookOut, meter.left / 4);
    for (let round = 0; round < MAX_ROUNDS && !this.#isContent() && meter.left > 0; round++) {
      for (const each of scouts) this.#travel(each, this.goalsOf(each), (2 * slice) / scouts.length, 3000);
      if (!options.evaluation.isArmed) continue;
      // A hog that can move gives every other round to the way alone.
      const throws = round % 2 === 0 || this.#isRooted;
      if (throws && !this.#isRooted) meter.within(slice, () => scout.lookOut());
      meter.within(slice / 2, () => this.#attack(200, 6));
      meter.within(2 * slice, () => this.#drop(scout));
      if (!throws) continue;
      meter.within(slice / 2, () => attacks.search([scout.home], 500, 6));
      meter.within(slice / 4, () => attacks.experiment(scout.stands, 30));
      if (!this.#isFight) meter.within(slice / 4, () => attacks.dig(scout.stands));
      if (!options.best) meter.within(slice / 4, () => attacks.refine(40));
    }
  }
}
