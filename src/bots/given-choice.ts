/** Plans a choice that comes from outside, such as from a client that has no simulation. */
import type { Match } from '../match/index.js';
import { EffortMeter } from '../sim/effort.js';
import { EFFORT } from './built-in/budget.js';
import type { Choice, Plan } from './choice.js';
import type { planChoice } from './planning.js';

/**
 * The conductor passes over a choice that costs too much without a word, so this takes note.
 * Rules 1 reads no meter, and is held by its job's time alone.
 */
class WatchedMeter extends EffortMeter {
  ranOut = false;
  override forPlan = EFFORT.plan;

  override within<T>(units: number, work: () => T): T | undefined {
    const result = super.within(units, work);
    this.ranOut ||= result === undefined && units === EFFORT.plan;
    return result;
  }
}

/**
 * Unlike a conductor, it gives the reason instead of another move where the choice can't be made.
 * @param plan That of the match's rules version.
 * @param match A copy, which is not fit to go on afterwards.
 */
export async function planGivenChoice(
  plan: typeof planChoice,
  match: Match,
  team: number,
  choice: Choice,
): Promise<Plan | { code: 'illegal_choice' | 'limit'; message: string }> {
  const meter = (match.world.meter = new WatchedMeter());
  const faults: string[] = [];
  const options = {
    seed: match.config.seed,
    choiceNumber: 0,
    onFault: (fault: string) => faults.push(fault),
  };
  const planned = await plan({ choose: () => choice }, match, team, options);
  if (meter.ranOut)
    return { code: 'limit', message: 'the choice takes too much work to plan; make a shorter one' };
  return faults[0] === undefined ? planned : { code: 'illegal_choice', message: faults[0] };
}
