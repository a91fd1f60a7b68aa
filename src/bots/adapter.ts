import type { MatchView } from '../match/index.js';
import { choosePlace } from './built-in/placing.js';
import { MAX_PLAN_TICKS, type Choice } from './choice.js';
import type { Situation, Strategy } from './strategy.js';

/** The most harmless way to get the turn over with. */
export function harmlessChoice({ active }: MatchView): Choice {
  if (active?.shotsFired) return { type: 'attack', weapon: active.hog.weapon, angle: 0 };
  const maySkip = active?.ammo.some(({ weapon }) => weapon === 'skip');
  return maySkip ? { type: 'skip' } : { type: 'wait', ticks: MAX_PLAN_TICKS };
}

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
