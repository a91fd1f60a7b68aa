import type { Strategy } from '../strategy.js';
import { choosePlace } from './placing.js';
import { Search, type Skill } from './search.js';

const IDLE_TICKS = 10_000;

const playing = (skill: Skill): Strategy => ({
  choose: (situation) =>
    situation.view.active?.placing ? choosePlace(situation) : new Search(situation, skill).choose(),
});

/** None keeps anything between two choices, so each choice can be made anywhere from a snapshot. */
const BOTS: Record<string, Strategy> = {
  idle: { choose: () => ({ type: 'wait', ticks: IDLE_TICKS }) },
  level1: playing({ trials: 10, sweeps: 300, roaming: 24, content: 100, tremor: 0, retreats: true }),
  level2: playing({ trials: 5, sweeps: 60, roaming: 12, content: 45, tremor: 14, retreats: true }),
  level3: playing({ trials: 3, sweeps: 30, roaming: 10, content: 30, tremor: 40, retreats: true }),
  level4: playing({ trials: 2, sweeps: 10, roaming: 8, content: 20, tremor: 90, retreats: false }),
  level5: playing({ trials: 1, sweeps: 0, roaming: 6, content: 10, tremor: 200, retreats: false }),
};

export const BOT_NAMES: readonly string[] = Object.keys(BOTS);

/** `level1` is the best. Undefined for a name that is not in `BOT_NAMES`. */
export function builtInBot(name: string): Strategy | undefined {
  return Object.hasOwn(BOTS, name) ? { ...BOTS[name]! } : undefined;
}
