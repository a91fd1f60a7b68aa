/** The choices that the expert has tried, and what each came to. */
import type { GearView, MatchEvent } from '../../match/index.js';
import type { Vector } from '../../sim/angles.js';
import { distance } from '../aim.js';
import { gearsIn, WORTHWHILE } from '../built-in/appraisal.js';
import { TACTICS } from '../built-in/tactics.js';
import { IllegalChoice, type Attack, type Choice, type Move } from '../choice.js';
import { imagine, matchBehind, type WhatIfOptions } from '../prospect.js';
import type { Place, Prospect } from '../strategy.js';
import type { Evaluation } from './evaluation.js';

/** A place to act from. */
export interface Stand extends Place {
  /** What getting there is worth beyond what shows there: crates picked up, and headway. */
  bonus: number;
  /** Something happens on the way that may turn out otherwise, so it is better to go there and choose again. */
  isEventful: boolean;
}

/** What is done at a stand: an attack, or moves such as a drop from the rope and the getaway. */
export type Deed = Attack | { type: 'go'; route: Move[] };

export interface Option {
  stand: Stand;
  /** Without one, the hog only goes there. */
  deed?: Deed;
  after: Prospect;
  gain: number;
  /** The gain, less what its time costs. Options are ranked by this. */
  merit: number;
  /** How near to a target its nearest blast was, in pixels. */
  missPx: number;
}

const MAX_TARGETS = 4;
const FAR_PX = 4000;
const PATIENCE_TICKS = 12_000;
/** Of two options that gain the same, the one that comes nearer is better. */
const MERIT_PER_PX = 0.004;

const BREACH = { worth: 98, perShot: 0.3 };

/** How many pixels of a straight line are land. */
export function landBetween({ view }: Prospect, from: Vector, to: Vector): number {
  const lengthPx = Math.min(distance(from, to), FAR_PX);
  let solidPx = 0;
  for (let px = 0; px < lengthPx; px += 2) {
    const [x, y] = [from.x + ((to.x - from.x) * px) / lengthPx, from.y + ((to.y - from.y) * px) / lengthPx];
    if (view.land.isSolid(x, y - 2) || view.land.isSolid(x, y + 2)) solidPx += 2;
  }
  return solidPx;
}

export const byMerit = (a: Option, b: Option): number => b.merit - a.merit;

/** The deed with the way to it. */
export function choiceOf({ stand, deed }: Pick<Option, 'stand' | 'deed'>): Deed {
  if (deed?.type === 'attack') return { ...deed, approach: [...stand.route, ...(deed.approach ?? [])] };
  return { type: 'go', route: [...stand.route, ...(deed?.route ?? [])] };
}

export class Options {
  readonly tried: Option[] = [];

  /** @param sketches Scripts are so costly that attacks are tried without them, all but the best. */
  constructor(
    readonly evaluation: Evaluation,
    private readonly team: number,
    readonly sketches = false,
  ) {}

  /** The best that is worth doing. */
  get best(): Option | undefined {
    return this.tried.filter(({ gain }) => gain >= WORTHWHILE).sort(byMerit)[0];
  }

  /** What there is to attack, the nearest first. */
  targetsFrom(state: Prospect, most = MAX_TARGETS): GearView[] {
    const { clan, enemies } = this.evaluation;
    const { hogs, active } = state.view;
    const foes = hogs.filter((hog) => hog.clan !== clan && !hog.ignored);
    const barrels = enemies.length === 0 ? gearsIn(state, 'explosives') : [];
    return [...foes, ...gearsIn(state, 'target'), ...barrels]
      .sort((a, b) => distance(a, active!.hog) - distance(b, active!.hog))
      .slice(0, most);
  }

  /** Undefined if it is illegal, as a script may forbid what the view seems to allow. */
  imagine(from: Prospect, choice: Choice, options?: WhatIfOptions) {
    try {
      // Under a script that never lets things rest, patience would only cost effort.
      const patienceTicks =
        from.view.calm || from.view.active?.steering || choice.type === 'wait' ? PATIENCE_TICKS : 0;
      return imagine(matchBehind(from.view), this.team, choice, { ...options, patienceTicks });
    } catch (thrown) {
      if (thrown instanceof IllegalChoice) return undefined;
      throw thrown;
    }
  }

  judge(stand: Stand, deed: Deed | undefined, after: Prospect, missPx = 0): Option {
    const { evaluation } = this;
    let gain = evaluation.gain(after) + stand.bonus;
    // The later shots of a gun have yet to be fired.
    if (deed?.type === 'attack' && evaluation.goesOn(after) && evaluation.enemies.length > 0) {
      const hits = gain - stand.bonus - evaluation.gain(stand) >= WORTHWHILE;
      if (hits && stand.view.active!.shotsFired === 0) gain += TACTICS[deed.weapon]?.followUp ?? 0;
    }
    if (deed?.type === 'attack' && Math.abs(gain - stand.bonus) < 1 && evaluation.goesOn(after))
      gain += this.#breach(stand, after);
    return {
      stand,
      deed,
      after,
      gain,
      missPx,
      merit: gain - evaluation.delay(after) - missPx * MERIT_PER_PX,
    };
  }

  /** A shot that costs nothing and clears land from the line to a practice target is a step to hitting it. */
  #breach(stand: Stand, after: Prospect): number {
    const [target] = this.targetsFrom(stand, 1);
    if (target?.kind !== 'target') return 0;
    const [before, left] = [landBetween(stand, stand, target), landBetween(after, stand, target)];
    return left < before
      ? Math.max(BREACH.worth - (BREACH.perShot * before) / (before - left), WORTHWHILE)
      : 0;
  }

  /** Plays a deed, and keeps what comes of it. */
  try(stand: Stand, deed: Deed): Option | undefined {
    const targets = this.targetsFrom(stand);
    let missPx = FAR_PX;
    const onEvent = (event: MatchEvent) => {
      if (event.type !== 'explosion') return;
      for (const target of targets) missPx = Math.min(missPx, distance(event, target));
    };
    const after = this.imagine(stand, deed, { onEvent, isSketch: this.sketches });
    if (!after) return undefined;
    const option = this.judge(stand, deed, after, missPx);
    if (option.gain - stand.bonus >= WORTHWHILE) {
      option.merit += missPx * MERIT_PER_PX;
      option.missPx = 0;
    }
    this.tried.push(option);
    return option;
  }
}
