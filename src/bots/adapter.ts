import { choosePlace } from './built-in/placing.js';
import type { Choice } from './choice.js';
import { harmlessChoice } from './harmless.js';
import type { Situation, Strategy } from './strategy.js';

type Maybe = Choice | null | undefined;

/** A strategy that is legal as it stands. A subclass overrides what it cares about. */
export class StrategyAdapter implements Strategy {
  /** An ordinary choice. Where it gives none, the turn is passed, which is no fault. */
  play?(situation: Situation): Maybe | Promise<Maybe>;

  /** Where the hog is to stand, under rules that leave that to the players. By default, somewhere safe. */
  place(situation: Situation): Choice | Promise<Choice> {
    return choosePlace(situation);
  }

  async choose(situation: Situation): Promise<Choice> {
    if (situation.view.active?.placing) return this.place(situation);
    return (await this.play?.(situation)) ?? harmlessChoice(situation.view);
  }
}
