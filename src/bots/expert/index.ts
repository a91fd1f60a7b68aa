/** The best built-in bot. See expert.ts for how it chooses, and weights.ts for what it values. */
import { EFFORT } from '../built-in/budget.js';
import { matchBehind } from '../prospect.js';
import type { Strategy } from '../strategy.js';
import { EXPERT_EFFORT } from './effort.js';
import { Expert } from './expert.js';
import { WEIGHTS, type Weights } from './weights.js';

/**
 * @param plain Chooses where the expert can't: in placing a hog, from a view that another bot has made up, and
 *   under a script so costly that only guesses are to be had.
 */
export function expertBot(plain: Strategy, weights: Weights = WEIGHTS): Strategy {
  return {
    choose(situation) {
      const meter = matchBehind(situation.view)?.world.meter;
      if (!meter || situation.view.active?.placing) return plain.choose(situation);
      meter.forPlan = EFFORT.plan;
      return (
        meter.within(EXPERT_EFFORT.most, () => new Expert(situation, weights).choose()) ??
        plain.choose(situation)
      );
    },
  };
}
