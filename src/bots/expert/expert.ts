/**
 * How the expert chooses. A survey finds options, and the best of them get a last look with their dangers. If none
 * is worth it, the expert closes in, digs or takes shelter. Like the levels, it keeps nothing between choices.
 */
import type { Vector } from '../../sim/angles.js';
import type { EffortMeter } from '../../sim/effort.js';
import { distance } from '../aim.js';
import { WORTHWHILE } from '../built-in/appraisal.js';
import type { Choice } from '../choice.js';
import { harmlessChoice } from '../harmless.js';
import { matchBehind } from '../prospect.js';
import type { Prospect, Situation } from '../strategy.js';
import type { Goal, Waypoint } from '../travel/route-search.js';
import { EXPERT_EFFORT, PATIENCE, STEP_EFFORT } from './effort.js';
import { Evaluation } from './evaluation.js';
import { Finish } from './finish.js';
import { byMerit, choiceOf, Options, type Option } from './options.js';
import type { Scout } from './scout.js';
import { mayUse, Survey, usesUp } from './survey.js';
import type { Weights } from './weights.js';

/** Under some rules attacks don't end a turn, and nor does the clock. */
const MAX_CHOICES = 14;
const WAIT = { type: 'wait', ticks: 500 } as const;
/** With less on the clock, it no longer waits for what it has set off. */
const HURRY_TICKS = 6000;
const HEADWAY_PX = 30;
/** In closing in, what a pixel of headway is worth. */
const WORTH_PER_PX = 0.03;
/** A back flip gets a hog up this far. */
const CLIMB_PX = 80;
/** Shelter that lies further off would undo its closing in. */
const SHELTER_PX = 110;
/** A blast that is further from every target digs nothing of use. */
const DIGGING_PX = 1500;

/** After a crate or a circle it chooses again, with what it has got there. */
const deliver = (option: Option): Choice =>
  choiceOf(option.stand.isEventful ? { stand: option.stand } : option);

export class Expert {
  readonly #meter: EffortMeter;
  /** What comes of passing the turn, if it can be passed. */
  readonly #passed: Prospect | undefined;
  readonly #options: Options;
  readonly #survey: Survey;
  /** It has fired a gun at an enemy, and has to fire it again. */
  readonly #isCommitted: boolean;

  constructor(
    private readonly situation: Situation,
    weights: Weights,
  ) {
    const { view, team } = situation;
    const meter = (this.#meter = matchBehind(view).world.meter!);
    const before = meter.spent;
    const probe = new Options(new Evaluation(situation, undefined, weights), team);
    const pass = () => probe.imagine(situation, { type: 'skip' });
    this.#passed = mayUse(situation, 'skip') ? meter.within(STEP_EFFORT.pass, pass) : undefined;
    const isCostly = meter.spent - before > EXPERT_EFFORT.plainWhatIf;
    const evaluation = new Evaluation(situation, this.#passed, weights);
    const isFight = evaluation.enemies.length > 0;
    this.#isCommitted = isFight && view.active!.shotsFired > 0;
    this.#options = new Options(evaluation, team, isCostly && isFight);
    this.#survey = new Survey(situation, this.#options);
  }

  /** Undefined if scripts are too costly for its way of choosing. */
  choose(): Choice | undefined {
    const options = this.#options;
    if (options.sketches && !this.#passed) return undefined;
    if (this.situation.choiceNumber >= MAX_CHOICES && this.#passed && options.evaluation.isWellArmed)
      return { type: 'skip' };
    if (this.#isSettling()) return WAIT;
    this.#survey.run();
    const worthwhile = options.tried.filter(({ gain }) => gain >= WORTHWHILE);
    if (worthwhile.length === 0)
      return this.#meter.within(STEP_EFFORT.pass, () => this.#closeIn()) ?? this.#makeDo();
    // A sketch that is too dear to check is also too dear to act out.
    const best = this.#finish(worthwhile) ?? (options.sketches ? undefined : options.best);
    return best && deliver(best);
  }

  /** Something is under way that will soon be over. */
  #isSettling(): boolean {
    const { calm, active, clockTicks } = this.situation.view;
    if (calm || active!.steering !== null || clockTicks <= HURRY_TICKS) return false;
    const wait = () => this.#options.imagine(this.situation, WAIT);
    return this.#meter.within(STEP_EFFORT.attack, wait)?.view.calm === true;
  }

  #finish(candidates: readonly Option[]): Option | undefined {
    let finish: Finish | undefined;
    this.#meter.within(STEP_EFFORT[this.#options.sketches ? 'costlyFinish' : 'finish'], () => {
      finish = new Finish(this.#options, this.#survey.scouts[0]!.home, this.#passed, this.situation.random);
      finish.decide(candidates);
    });
    return finish?.winner;
  }

  /** The way to somewhere nearer to a goal. */
  #closeIn(): Choice | undefined {
    const { isPuzzle, isWellArmed, enemies } = this.#options.evaluation;
    if (this.#isCommitted || (!isPuzzle && this.#passed && this.situation.choiceNumber >= 2))
      return undefined;
    for (const scout of this.#survey.scouts) {
      // It keeps to one goal, or it would go to and fro between two.
      const goal = this.#survey
        .goalsOf(scout)
        .find(({ crates }) => !(crates && isWellArmed && enemies.length > 0));
      const way = goal && this.#approach(scout, goal);
      if (way) return way;
    }
    return undefined;
  }

  /** In a puzzle it keeps the last of each tool for a way that arrives, and is slow to go where it can't climb back. */
  #approach(scout: Scout, goal: Goal): Choice | undefined {
    const { evaluation } = this.#options;
    const { choiceNumber, view } = this.situation;
    const headway = (to: Vector) => goal.field.at(scout.hog) - goal.field.at(to);
    const mayDescend = !evaluation.isPuzzle || (choiceNumber + view.turn) % 3 === 0;
    const isSafe = (stop: Waypoint) =>
      (this.#passed !== undefined && !evaluation.isPuzzle) ||
      (!usesUp(this.situation, stop.route) && (mayDescend || stop.y < scout.hog.y + CLIMB_PX));
    for (const { route } of scout
      .nearest(goal, (stop) => headway(stop) >= HEADWAY_PX && isSafe(stop))
      .slice(0, 4)) {
      const stand = scout.standAt(route);
      if (!stand || headway(stand) < HEADWAY_PX) continue;
      if (evaluation.gain(stand) + headway(stand) * WORTH_PER_PX > 0) return choiceOf({ stand });
    }
    return undefined;
  }

  /** With nothing to gain, it digs towards a target if that is free, or ends the turn somewhere safe. */
  #makeDo(): Choice {
    const [options, { view, choiceNumber }] = [this.#options, this.situation];
    const deeds = options.tried.filter(({ deed }) => deed).sort(byMerit);
    const digs = deeds.filter(({ gain, missPx }) => gain > -1 && missPx < DIGGING_PX);
    const [dig] = digs.sort((a, b) => a.missPx - b.missPx);
    if (dig && !view.flags.includes('solidland') && !(this.#passed && options.evaluation.goesOn(dig.after)))
      return deliver((this.#passed && this.#finish(digs.slice(0, 3))) ?? dig);
    const fallback = this.#isCommitted ? deeds[0] : this.#shelter();
    if (fallback) return deliver(fallback);
    // Each choice has other random numbers, so in a turn that can't be passed another search may do better.
    const triesAgain =
      !this.#isCommitted && !mayUse(this.situation, 'skip') && choiceNumber < PATIENCE.choices;
    return triesAgain ? WAIT : harmlessChoice(view);
  }

  #shelter(): Option | undefined {
    if (!this.#passed) return undefined;
    const { stands, home } = this.#survey.scouts[0]!;
    const near = stands.filter((stand) => !stand.isEventful && distance(stand, home) < SHELTER_PX);
    const skips = this.#meter.within(STEP_EFFORT.attack, () =>
      near.flatMap((stand) => this.#options.try(stand, { type: 'attack', weapon: 'skip' }) ?? []),
    );
    return skips?.length ? this.#finish(skips) : undefined;
  }
}
