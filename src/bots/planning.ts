/** One choice, from the question to the plan. It keeps no state, so it can run anywhere from a snapshot. */
import type { Match } from '../match/index.js';
import { Random } from '../sim/random.js';
import { builtInBot } from './built-in/levels.js';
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

/** The built-in bot to which a script has handed the playing hog, whoever plays the rest of its team. */
export function scriptedBot(match: Match): string | undefined {
  const { world } = match;
  const { botLevel = 0, team = 0 } = world.currentHog?.hog ?? {};
  return botLevel > 0 && botLevel !== world.roster.teams[team]!.botLevel ? `level${botLevel}` : undefined;
}

function planFor(rehearsal: Match, team: number, choice: Choice): Plan {
  if (choice.type !== 'wait') return perform(rehearsal, team, choice);
  const { readyTicks, clockTicks } = rehearsal.world.turn;
  return { inputs: [], ticks: Math.max(Math.min(choice.ticks, readyTicks + clockTicks, MAX_PLAN_TICKS), 1) };
}

/** Undefined if acting the choice out costs more than its bot allows. */
function affordablePlan(fork: Match, team: number, choice: Choice): Plan | undefined {
  const [rehearsal, meter] = [fork.fork(), fork.world.meter!];
  return meter.within(meter.forPlan, () => planFor(rehearsal, team, choice));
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
  const chooser = builtInBot(scriptedBot(fork) ?? '') ?? strategy;
  try {
    const answer = await chooser.choose({ ...prospectOf(fork, team), team, choiceNumber, random });
    if (answer === null || answer === undefined) onFault?.('choose gave no choice');
    else {
      const plan = affordablePlan(fork, team, parseChoice(answer));
      if (plan) return plan;
    }
  } catch (thrown) {
    onFault?.(
      thrown instanceof IllegalChoice ? `illegal choice: ${thrown.message}` : faultIn('choose', thrown),
    );
  }
  try {
    return planFor(fork.fork(), team, harmlessChoice(fork.view()));
  } catch (thrown) {
    // A script can take the ammo away between two inputs.
    if (thrown instanceof IllegalChoice) return planFor(fork, team, { type: 'wait', ticks: MAX_PLAN_TICKS });
    throw thrown;
  }
}
