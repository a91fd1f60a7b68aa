import { expertBot } from '../expert/index.js';
import { harmlessChoice } from '../harmless.js';
import type { Strategy } from '../strategy.js';
import { withinBudget } from './budget.js';
import { choosePlace } from './placing.js';
import { Search, type Skill } from './search.js';

const IDLE_TICKS = 10_000;

const playing = (skill: Skill): Strategy => ({
  choose: (situation) =>
    withinBudget(situation, () =>
      situation.view.active?.placing ? choosePlace(situation) : new Search(situation, skill).choose(),
    ) ?? harmlessChoice(situation.view),
});

/** None keeps anything between two choices, so each choice can be made anywhere from a snapshot. */
// prettier-ignore
const LEVELS: Record<string, Strategy> = {
  idle: { choose: () => ({ type: 'wait', ticks: IDLE_TICKS }) },
  level1: playing({ trials: 7, sweeps: 120, roaming: 16, content: 80, whim: 8, tremor: 0, retreats: true, crafty: true }),
  level2: playing({ trials: 4, sweeps: 50, roaming: 12, content: 45, whim: 15, tremor: 14, retreats: true, crafty: false }),
  level3: playing({ trials: 3, sweeps: 30, roaming: 10, content: 30, whim: 20, tremor: 45, retreats: true, crafty: false }),
  level4: playing({ trials: 2, sweeps: 10, roaming: 8, content: 20, whim: 25, tremor: 110, retreats: false, crafty: false }),
  level5: playing({ trials: 1, sweeps: 0, roaming: 6, content: 10, whim: 30, tremor: 260, retreats: false, crafty: false }),
};

const BOTS: Record<string, Strategy> = { ...LEVELS, expert: expertBot(LEVELS.level1!) };

export const BOT_NAMES: readonly string[] = Object.keys(BOTS);

/** `expert` is the best, and then `level1`. Undefined for a name that is not in `BOT_NAMES`. */
export function builtInBot(name: string): Strategy | undefined {
  return Object.hasOwn(BOTS, name) ? { ...BOTS[name]! } : undefined;
}
