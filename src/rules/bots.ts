/** hogstep/bots. Each of these follows the rules version of the match that it is used on. */
import { BOT_NAMES } from '../bots/built-in/levels.js';
import type { Choice, Plan } from '../bots/choice.js';
import type { ConductorOptions } from '../bots/conductor.js';
import type { PlayOptions } from '../bots/play.js';
import type { Situation, Strategy } from '../bots/strategy.js';
import { HogstepError } from '../encoding/errors.js';
import type { Match, Recorder } from '../match/index.js';
import { rulesFor } from './versions.js';

export type { Attack, Choice, Move, Plan } from '../bots/choice.js';
export type {
  Place,
  Prospect,
  RandomStream,
  ReachOptions,
  Situation,
  Strategy,
  Tool,
} from '../bots/strategy.js';
export type { Impact, Shot } from '../bots/tracer.js';
export { BOT_NAMES, type ConductorOptions, type PlayOptions };

const engineOf = ({ rulesVersion }: { rulesVersion: number }) => rulesFor(rulesVersion).engine;

/** Throws if a name is that of a built-in bot that came after a rules version. Any other name passes. */
export function requireBotIn(rulesVersion: number, name: string): void {
  if (!BOT_NAMES.includes(name) || engineOf({ rulesVersion }).builtInBot(name)) return;
  throw new HogstepError('bad_bot', `rules version ${rulesVersion} has no bot "${name}": its best is level1`);
}

/** `expert` is the best, and then `level1`. Undefined for a name that is not in `BOT_NAMES`. */
export function builtInBot(name: string): Strategy | undefined {
  if (!BOT_NAMES.includes(name)) return undefined;
  return {
    choose(situation) {
      requireBotIn(situation.view.rulesVersion, name);
      return engineOf(situation.view).builtInBot(name)!.choose(situation);
    },
  };
}

/** Stands between one strategy and one match: tells it what happens, and asks it to choose. */
export class Conductor {
  readonly #make: (match: Match) => Pick<Conductor, 'poll'>;
  #conductor: Pick<Conductor, 'poll'> | undefined;

  constructor(strategy: Strategy, team: number, options: ConductorOptions = {}) {
    this.#make = (match) => new (engineOf(match).Conductor)(strategy, team, options);
  }

  /**
   * Call it about every 100 ticks and once after the end, but not while one of its plans runs or an
   * earlier poll is pending. The match is only read, and may be stepped before the answer comes.
   */
  poll(match: Match): Promise<Plan | undefined> {
    return (this.#conductor ??= this.#make(match)).poll(match);
  }
}

/** Plays a match to its end as fast as it can. `strategies` go by team; a team without one does nothing. */
export function playMatch(
  game: Match | Recorder,
  strategies: readonly Strategy[],
  options?: PlayOptions,
): Promise<void> {
  return engineOf('match' in game ? game.match : game).playMatch(game, strategies, options);
}

type Maybe = Choice | null | undefined;

/** A strategy that is legal as it stands. A subclass overrides what it cares about. */
export class StrategyAdapter implements Strategy {
  /** An ordinary choice. Where it gives none, the turn is passed, which is no fault. */
  play?(situation: Situation): Maybe | Promise<Maybe>;

  /** Where the hog is to stand, under rules that leave that to the players. By default, somewhere safe. */
  place(situation: Situation): Choice | Promise<Choice> {
    return engineOf(situation.view).choosePlace(situation);
  }

  async choose(situation: Situation): Promise<Choice> {
    const { view } = situation;
    if (view.active?.placing) return this.place(situation);
    return (await this.play?.(situation)) ?? engineOf(view).harmlessChoice(view);
  }
}
