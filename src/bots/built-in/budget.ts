/** What a built-in bot may spend on a choice, so that no script and no crowd of gears keeps it thinking for long. */
import { EffortMeter } from '../../sim/effort.js';
import { IllegalChoice, type Choice } from '../choice.js';
import { matchBehind } from '../prospect.js';
import type { Prospect } from '../strategy.js';

/** In units of fuel, and together about a second of CPU. A plan's share covers a script that burns a whole tank. */
export const EFFORT = { search: 80_000_000, plan: 120_000_000 };

/** A user's bot may hand a built-in one a view of its own making, which has no match behind it. */
const meterOf = ({ view }: Prospect) => matchBehind(view)?.world.meter ?? new EffortMeter();

/** Thinks with the effort of one choice. Undefined if that is too little. */
export function withinBudget<T>(from: Prospect, think: () => T): T | undefined {
  const meter = meterOf(from);
  meter.forPlan = EFFORT.plan;
  return meter.within(EFFORT.search, think);
}

/** Thinks with at most a share of the effort that is left. Undefined if that is too little. */
export function afford<T>(from: Prospect, share: number, think: () => T): T | undefined {
  const meter = meterOf(from);
  return meter.within(Math.max(meter.left * share, 0), think);
}

/** Null if it is illegal, as a script may forbid what the view seems to allow. Undefined if it is too dear. */
export function attempt(from: Prospect, choice: Choice): Prospect | null | undefined {
  try {
    return afford(from, 1, () => from.whatIf(choice));
  } catch (thrown) {
    if (thrown instanceof IllegalChoice) return null;
    throw thrown;
  }
}
