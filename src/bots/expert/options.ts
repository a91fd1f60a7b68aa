/** The choices that the expert has tried, and what each came to. */
import type { GearView, MatchEvent } from '../../match/index.js';
import { distance } from '../aim.js';
import { gearsIn, WORTHWHILE } from '../built-in/appraisal.js';
import { TACTICS } from '../built-in/tactics.js';
import { IllegalChoice, type Attack, type Choice, type Move } from '../choice.js';
import { imagine, matchBehind } from '../prospect.js';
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
/** Of two options that gain the same, the one that comes nearer is better. */
const MERIT_PER_PX = 0.004;

export const byMerit = (a: Option, b: Option): number => b.merit - a.merit;

/** The deed with the way to it. */
export function choiceOf({ stand, deed }: Pick<Option, 'stand' | 'deed'>): Deed {
  if (deed?.type === 'attack') return { ...deed, approach: [...stand.route, ...(deed.approach ?? [])] };
  return { type: 'go', route: [...stand.route, ...(deed?.route ?? [])] };
}

export class Options {
  readonly tried: Option[] = [];

  constructor(
    readonly evaluation: Evaluation,
    private readonly team: number,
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
  imagine(from: Prospect, choice: Choice, reseed?: string, onEvent?: (event: MatchEvent) => void) {
    try {
      return imagine(matchBehind(from.view), this.team, choice, { reseed, onEvent });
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
    return {
      stand,
      deed,
      after,
      gain,
      missPx,
      merit: gain - evaluation.delay(after) - missPx * MERIT_PER_PX,
    };
  }

  /** Plays a deed, and keeps what comes of it. */
  try(stand: Stand, deed: Deed): Option | undefined {
    const targets = this.targetsFrom(stand);
    let missPx = FAR_PX;
    const after = this.imagine(stand, deed, undefined, (event) => {
      if (event.type !== 'explosion') return;
      for (const target of targets) missPx = Math.min(missPx, distance(event, target));
    });
    if (!after) return undefined;
    const option = this.judge(stand, deed, after, missPx);
    if (option.gain >= WORTHWHILE + stand.bonus)
      Object.assign(option, { merit: option.merit + missPx * MERIT_PER_PX, missPx: 0 });
    this.tried.push(option);
    return option;
  }
}
