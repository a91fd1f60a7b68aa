/** One choice, from the question to the plan. It keeps no state, so it can run anywhere from a snapshot. */
import type { Match } from '../match/index.js';
import { Random } from '../sim/random.js';
import { IllegalChoice, MAX_PLAN_TICKS, parseChoice, type Choice, type Plan } from './choice.js';
import { faultIn } from './faults.js';
import { harmlessChoice } from './harmless.js';
import { perform } from './pilot.js';
import { prospectOf } from './prospect.js';
import type { Strategy } from './strategy.js';

export { isReadyToChoose } from './prospect.js';

export interface ChoiceOptions {
  seed: string;
  /** How many choices the team has already made in this turn. */
  choiceNumber: number;
  onFault?: (message: string) => void;
}

function planFor(fork: Match, team: number, choice: Choice): Plan {
  if (choice.type !== 'wait') return perform(fork.fork(), team, choice);
  const { readyTicks, clockTicks } = fork.view();
  return { inputs: [], ticks: Math.max(Math.min(choice.ticks, readyTicks + clockTicks, MAX_PLAN_TICKS), 1) };
}

/** Asks a strategy to choose. The match is forked at once, so the caller may go on stepping it. */
export async function planChoice(
  strategy: Strategy,
  match: Match,
  team: number,
  { seed, choiceNumber, onFault }: ChoiceOptions,
): Promise<Plan> {
  const name = `${team} ${match.turn} ${choiceNumber} ${seed}`;
  const fork = match.fork({ reseed: name });
  const random = new Random(`bot ${name}`);
  try {
    const answer = await strategy.choose({ ...prospectOf(fork, team), team, choiceNumber, random });
    if (answer !== null && answer !== undefined) return planFor(fork, team, parseChoice(answer));
    onFault?.('choose gave no choice');
  } catch (thrown) {
    onFault?.(
      thrown instanceof IllegalChoice ? `illegal choice: ${thrown.message}` : faultIn('choose', thrown),
    );
  }
  try {
    return planFor(fork, team, harmlessChoice(fork.view()));
  } catch (thrown) {
    // A script can take the ammo away between two inputs.
    if (thrown instanceof IllegalChoice) return planFor(fork, team, { type: 'wait', ticks: MAX_PLAN_TICKS });
    throw thrown;
  }
}
