/**
 * How the expert chooses. It scouts where its hogs can get to, tries attacks from there, and takes a last look
 * at the best with their dangers. If nothing is worth doing, it searches far longer, and then closes in.
 * Like the levels it keeps nothing between choices, and every step has a share of a fixed effort.
 */
import type { EffortMeter } from '../../sim/effort.js';
import { isRooted } from '../../sim/hogs/steering.js';
import { distance } from '../aim.js';
import { WORTHWHILE } from '../built-in/appraisal.js';
import { EFFORT } from '../built-in/budget.js';
import type { Choice, Move } from '../choice.js';
import { harmlessChoice } from '../harmless.js';
import { matchBehind } from '../prospect.js';
import type { Prospect, Situation } from '../strategy.js';
import type { Goal, Waypoint } from '../travel/route-search.js';
import { Attacks } from './attacks.js';
import { isCarrying } from './circles.js';
import { tryDrops } from './drops.js';
import { Evaluation, VICTORY } from './evaluation.js';
import { Finish } from './finish.js';
import { byMerit, choiceOf, Options, type Option, type Stand } from './options.js';
import { Scout } from './scout.js';
import type { Weights } from './weights.js';

/** In units of fuel: the usual effort of a choice, the most for one that finds nothing to do, and the most of all. */
export const EXPERT_EFFORT = { usual: 32_000_000, stuck: 170_000_000, most: 240_000_000 };
/** The share of the usual effort that each step may take. */
const SHARE = {
  home: 0.15,
  errands: 0.25,
  foot: 0.3,
  mates: 0.25,
  far: 0.45,
  drops: 0.1,
  refine: 0.15,
  finish: 0.3,
  costlyFinish: 1.5,
};
/** Under a script that makes a what-if dearer than this, most what-ifs leave the script out. */
const PLAIN_WHAT_IF = 1_000_000;
/** With this gain it looks no further afield. */
const CONTENT = 260;
/** An errand that gains this much is run at once. The attack is left to the next choice. */
const GREAT_ERRAND = 100;
const MAX_MATES = 3;
/** Under some rules attacks don't end a turn, and nor does the clock. */
const MAX_CHOICES = 14;
/** It stops searching long when a turn or a match has dragged on for this many choices or turns. */
const PATIENCE = { choices: 80, turns: 80 };
const WAIT = { type: 'wait', ticks: 500 } as const;
/** With less on the clock, it no longer waits for what it has set off. */
const HURRY_TICKS = 5000;
const HEADWAY_PX = 30;
/** A back flip gets a hog up this far. */
const CLIMB_PX = 80;
/** In closing in, what a pixel of headway is worth. */
const WORTH_PER_PX = 0.03;

export class Expert {
  readonly #meter: EffortMeter;
  readonly #usual: number;
  readonly #passed: Prospect | undefined;
  readonly #options: Options;
  readonly #attacks: Attacks;
  readonly #scouts: Scout[];
  /** The stands from which attacks were looked for. */
  readonly #searched = new Set<Stand>();

  constructor(
    private readonly situation: Situation,
    weights: Weights,
  ) {
    this.#meter = matchBehind(situation.view).world.meter!;
    const before = this.#meter.spent;
    const probe = new Options(new Evaluation(situation, undefined, weights), situation.team);
    const pass = () => probe.imagine(situation, { type: 'skip' });
    this.#passed = this.#has('skip') ? this.#meter.within(EFFORT.search / 4, pass) : undefined;
    const isCostly = this.#meter.spent - before > PLAIN_WHAT_IF;
    this.#usual = EXPERT_EFFORT.usual;
    const evaluation = new Evaluation(situation, this.#passed, weights);
    this.#options = new Options(evaluation, situation.team, isCostly && evaluation.enemies.length > 0);
    this.#attacks = new Attacks(this.#options, situation.random);
    this.#scouts = [new Scout(this.#options, situation, [], situation.random)];
  }

  get #scout(): Scout {
    return this.#scouts[0]!;
  }

  get #isRooted(): boolean {
    return isRooted(matchBehind(this.situation.view).world.currentHog!);
  }

  get #lead(): number {
    return this.#options.best?.gain ?? 0;
  }

  /** Undefined if it has had no effort left to try anything. */
  choose(): Choice | undefined {
    const { situation } = this;
    if (situation.choiceNumber >= MAX_CHOICES && this.#passed && this.#options.evaluation.isWellArmed)
      return { type: 'skip' };
    const { calm, active, clockTicks } = situation.view;
    if (!calm && active!.steering === null && clockTicks > 2 * WAIT.ticks + HURRY_TICKS) {
      if (this.#step('home', () => this.#options.imagine(situation, WAIT)?.view.calm)) return WAIT;
    }
    this.#lookAround();
    if (!this.#isContent()) this.#meter.within(this.#stuckEffort(), () => this.#searchOn());
    const worthwhile = this.#options.tried.filter(({ gain }) => gain >= WORTHWHILE);
    if (worthwhile.length > 0) return this.#deliver(this.#finish(worthwhile) ?? this.#options.best!);
    if (!this.#options.tried.some(({ deed }) => deed) && this.#isOverwhelmed()) return undefined;
    return this.#step('far', () => this.#closeIn()) ?? this.#makeDo();
  }

  #has(wanted: string): boolean {
    const { ammo, shotsFired } = this.situation.view.active!;
    return shotsFired === 0 && ammo.some(({ weapon }) => weapon === wanted);
  }

  #isOverwhelmed(): boolean {
    return (
      this.#scout.stands.length === 1 && this.#options.evaluation.isArmed && this.#meter.spent > this.#usual
    );
  }

  #step<T>(name: keyof typeof SHARE, work: () => T): T | undefined {
    return this.#meter.within(this.#usual * SHARE[name], work);
  }

  /** Looks for attacks from the stands that are new. */
  #attack(sweeps: number, trials: number): void {
    const fresh = this.#scouts.flatMap(({ stands }) => stands).filter((stand) => !this.#searched.has(stand));
    for (const stand of fresh) this.#searched.add(stand);
    this.#attacks.search(fresh, Math.ceil(sweeps / Math.max(fresh.length, 1)), trials);
  }

  #lookAround(): void {
    const [scout, options] = [this.#scout, this.#options];
    const { view } = this.situation;
    const isFight = options.evaluation.enemies.length > 0;
    if (options.evaluation.heedsCircles) this.#runToCircles();
    if (options.best && options.best.gain >= GREAT_ERRAND) return;
    // A hog with nothing to attack with has nothing else to spend its effort on.
    const errands = options.evaluation.isArmed ? SHARE.errands : 2;
    if (scout.crates) this.#travel(scout, [scout.crates], this.#usual * errands, 1600 * errands);
    this.#step('home', () => this.#attack(150, 16));
    if (!isFight && !options.best) this.#step('home', () => this.#attacks.dig([scout.home]));
    if (this.#lead >= (isFight ? VICTORY / 2 : WORTHWHILE)) return;
    if (!this.#isRooted) {
      this.#step('foot', () => (scout.roam(view.active!.shotsFired > 0 ? 10 : 24), this.#attack(200, 24)));
    }
    // The first way to a target may lead down where there is no way back.
    if (!isFight && !this.#isRooted && !(options.best?.stand.bonus === 0)) {
      this.#step(
        'far',
        () => (scout.lookOut(), this.#attack(100, 6), this.#attacks.dig(scout.stands.slice(1))),
      );
    }
    if (this.#lead < CONTENT) this.#step('mates', () => this.#tryMates());
    if (
      this.#lead < (isFight ? CONTENT : WORTHWHILE) &&
      view.active!.shotsFired === 0 &&
      options.evaluation.isArmed
    ) {
      const goals = options.targetsFrom(scout.home, 3).map((target) => scout.goalBeside(target));
      this.#travel(scout, goals, this.#usual * SHARE.far * 0.65, 260);
      this.#step('home', () => this.#attack(60, 16));
      this.#step('drops', () => this.#drop());
    }
    this.#step('refine', () => this.#attacks.refine(this.#lead < VICTORY / 2 ? 24 : 0));
  }

  /** Searches for ways to some goals, each with a part of an effort, and follows the best of them. */
  #travel(scout: Scout, goals: readonly Goal[], effort: number, tries: number): void {
    if (this.#isRooted) return;
    for (const goal of goals) {
      this.#meter.within((effort * 0.7) / goals.length, () => scout.seek(goal, tries));
      // Under a busy script one long route may cost more than the search, and is of no use cut short.
      this.#meter.within(this.#usual * 2, () => scout.visit(goal, goal.crates ? 1 : 2));
    }
  }

  #runToCircles(): void {
    const [scout, effort] = [this.#scout, this.#usual * SHARE.far];
    if (scout.circles) this.#travel(scout, [scout.circles], effort, 1200);
    if (this.#lead >= GREAT_ERRAND) return;
    this.#step('mates', () => this.#meetMates());
    const mates = this.#scouts.slice(1).filter(({ circles }) => circles);
    const carrier = mates.filter(({ hog }) => isCarrying(this.situation.view, hog));
    const gap = ({ circles, hog }: Scout) => circles!.field.at(hog);
    const canTeleport = this.#has('teleport') && this.situation.view.flags.includes('infattack');
    const runners =
      carrier.length > 0 ? carrier : canTeleport ? mates : mates.sort((a, b) => gap(a) - gap(b)).slice(0, 1);
    for (const mate of runners) {
      if (this.#lead < GREAT_ERRAND) this.#travel(mate, [mate.circles!], effort / runners.length, 800);
    }
  }

  #meetMates(): void {
    const { situation } = this;
    const { hog, steering } = situation.view.active!;
    const isOffered = situation.view.gears.some(({ id, kind }) => id === steering && kind === 'switcher');
    if (this.#scouts.length > 1 || !(isOffered || this.#has('switch'))) return;
    const mates = situation.view.hogs.filter(({ id, team }) => team === hog.team && id !== hog.id);
    for (const { id } of mates.slice(0, MAX_MATES)) {
      const move: Move = { type: 'switch', toHog: id };
      const after = this.#options.imagine(situation, move);
      if (after?.view.active?.hog.id !== id || !this.#options.evaluation.goesOn(after)) continue;
      this.#scouts.push(new Scout(this.#options, after, [move], situation.random));
    }
  }

  #tryMates(): void {
    this.#meetMates();
    for (const mate of this.#scouts.slice(1)) {
      const [target] = this.#options.targetsFrom(mate.home, 1);
      if (!target || distance(target, mate.hog) > 350) continue;
      this.#travel(mate, [mate.goalBeside(target)], this.#usual * 0.03, 40);
    }
    this.#attack(120, 16);
  }

  #drop(): void {
    const scout = this.#scout;
    const scene = this.#attacks.sceneAt(scout.home, 0);
    tryDrops(this.#options, scene, scout.search.hangings, (route) =>
      scout.standAt(route, this.#options.sketches),
    );
  }

  /** Whether a route uses the last of some tool. */
  #usesUp(route: readonly Move[]): boolean {
    const last = this.situation.view.active!.ammo.flatMap(({ weapon, count }) => (count === 1 ? weapon : []));
    return route.some((move) => move.type === 'use' && last.includes(move.weapon));
  }

  /** A last tool that would fetch a crate might instead take an armed hog to its enemy. */
  #isContent(): boolean {
    const { best, evaluation } = this.#options;
    if (!best) return false;
    const isFetching = best.gain - best.stand.bonus < WORTHWHILE && this.#usesUp(best.stand.route);
    return !(evaluation.isPuzzle && evaluation.isArmed && isFetching);
  }

  #stuckEffort(): number {
    const { choiceNumber, view } = this.situation;
    const { isPuzzle, enemies } = this.#options.evaluation;
    const isOrdinary = enemies.length > 0 && (!isPuzzle || view.active!.shotsFired > 0);
    const dragsOn = choiceNumber > PATIENCE.choices || view.turn > PATIENCE.turns;
    return isOrdinary || dragsOn ? this.#usual / 2 : EXPERT_EFFORT.stuck;
  }

  #goalsOf(scout: Scout): Goal[] {
    const { isArmed } = this.#options.evaluation;
    const targets = isArmed || !scout.crates ? this.#options.targetsFrom(scout.home, 2) : [];
    const crates = this.#options.best ? undefined : scout.crates;
    const goals = [scout.circles, crates, ...targets.map((target) => scout.goalBeside(target))];
    return goals.filter((goal) => goal !== undefined);
  }

  /** Goes on with all kinds of search in turn, until one finds something or the effort is spent. */
  #searchOn(): void {
    const [options, attacks, meter] = [this.#options, this.#attacks, this.#meter];
    const slice = Math.min(this.#usual / 2, meter.left / 4);
    for (let round = 0; round < 30 && !this.#isContent() && meter.left > 0; round++) {
      for (const scout of this.#scouts)
        this.#travel(scout, this.#goalsOf(scout), (2 * slice) / this.#scouts.length, 3000);
      if (!options.evaluation.isArmed) continue;
      if (!this.#isRooted) meter.within(slice, () => this.#scout.lookOut());
      meter.within(slice / 2, () => this.#attack(200, 6));
      meter.within(2 * slice, () => this.#drop());
      meter.within(slice / 2, () => attacks.search([this.#scout.home], 500, 6));
      meter.within(slice / 4, () => attacks.experiment(this.#scout.stands, 30));
      if (options.evaluation.enemies.length === 0)
        meter.within(slice / 4, () => attacks.dig(this.#scout.stands));
      meter.within(slice / 4, () => attacks.refine(options.best ? 0 : 40));
    }
  }

  #finish(candidates: readonly Option[]): Option | undefined {
    let finish: Finish | undefined;
    this.#meter.within(this.#usual * (this.#options.sketches ? SHARE.costlyFinish : SHARE.finish), () => {
      finish = new Finish(this.#options, this.#scout.home, this.#passed, this.situation.random);
      finish.decide(candidates);
    });
    return finish?.winner;
  }

  #deliver(option: Option): Choice {
    return choiceOf(option.stand.isEventful ? { stand: option.stand } : option);
  }

  /** The way to somewhere nearer to a goal. With few tools, it keeps the last of each for a way that arrives. */
  #closeIn(): Choice | undefined {
    const { evaluation } = this.#options;
    const { choiceNumber, view } = this.situation;
    if (view.active!.shotsFired * evaluation.enemies.length > 0) return undefined;
    if (!evaluation.isPuzzle && this.#passed && choiceNumber >= 2) return undefined;
    for (const scout of this.#scouts) {
      // It keeps to one goal, or it would go to and fro between two.
      const goals = this.#goalsOf(scout).filter(
        (goal) => !(goal.crates && evaluation.isWellArmed && evaluation.enemies.length > 0),
      );
      for (const goal of goals.slice(0, 1)) {
        const headway = (to: { x: number; y: number }) => goal.field.at(scout.hog) - goal.field.at(to);
        const stops = scout.nearest(goal, (stop) => headway(stop) >= HEADWAY_PX);
        // There may be no way back up, so it first searches a few times more for a way that arrives.
        const mayDescend = !evaluation.isPuzzle || (choiceNumber + view.turn) % 3 === 0;
        const isSafe = (stop: Waypoint) =>
          !this.#usesUp(stop.route) && (mayDescend || stop.y < scout.hog.y + CLIMB_PX);
        const ways = (this.#passed && !evaluation.isPuzzle ? stops : stops.filter(isSafe)).slice(0, 4);
        for (const { route } of ways) {
          const stand = scout.standAt(route);
          if (
            stand &&
            headway(stand) >= HEADWAY_PX &&
            evaluation.gain(stand) + headway(stand) * WORTH_PER_PX > 0
          )
            return choiceOf({ stand });
        }
      }
    }
    return undefined;
  }

  /** With nothing to gain, it digs towards a target if that is free, or ends the turn somewhere safe. */
  #makeDo(): Choice {
    const options = this.#options;
    const { view, choiceNumber } = this.situation;
    const harmless = harmlessChoice(view);
    const digs = options.tried.filter(({ deed, gain, missPx }) => deed && gain > -1 && missPx < 1500);
    const passes = this.#passed ? this.#scout.stands.filter(({ isEventful }) => !isEventful).slice(0, 8) : [];
    const candidates = digs.sort((a, b) => a.missPx - b.missPx).slice(0, 3);
    const mayDig = !view.flags.includes('solidland') && candidates.length > 0;
    if (mayDig && (!this.#passed || !options.evaluation.goesOn(candidates[0]!.after)))
      return this.#deliver((this.#passed && this.#finish(candidates)) || candidates[0]!);
    if (view.active!.shotsFired * options.evaluation.enemies.length > 0) {
      const [least] = options.tried.filter(({ deed }) => deed).sort(byMerit);
      return least ? this.#deliver(least) : harmless;
    }
    const skips = this.#step('home', () =>
      passes.flatMap((stand) => options.try(stand, { type: 'attack', weapon: 'skip' }) ?? []),
    );
    const safest = skips?.length ? this.#finish(skips) : undefined;
    if (safest) return this.#deliver(safest);
    // Each choice has other random numbers, so in a turn that can't be passed another search may do better.
    return !this.#passed && !this.#has('skip') && choiceNumber < PATIENCE.choices ? WAIT : harmless;
  }
}
