/** Lets a bot play one turn of a match over again, on a copy. */
import type { Match, TimedInput } from '../match/index.js';
import { builtInBot, Conductor } from '../rules/bots.js';
import { gainOf, type Gain } from './gain.js';

const POLL_EVERY_TICKS = 250;
/** A mission may be one endless turn. One that the bot has not ended by then is given up. */
const LIMITS = { choices: 60, ticks: 600_000 };

export interface BestTurn extends Gain {
  /** Applied to the match at the turn's `tick`, they play it. Their ticks are the match's own. */
  inputs: TimedInput[];
  /** All that it set off is over by this tick. */
  endTick: number;
}

/**
 * The bot plans on reseeded forks as always, so it knows no more than the player did. Its plans are then played
 * with the match's own luck. Null if it does not end the turn.
 */
export async function playTurn(start: Match, team: number, bot: string): Promise<BestTurn | null> {
  const match = start.fork();
  const conductor = new Conductor(builtInBot(bot)!, team);
  const inputs: TimedInput[] = [];
  const resultOf = () => match.turnResults[start.turnResults.length];
  const goesOn = () => !resultOf() && !match.outcome;
  const stepTo = (tick: number) => {
    while (match.tick < tick && goesOn()) match.step(Math.min(tick - match.tick, POLL_EVERY_TICKS));
  };
  for (let choices = 0; goesOn();) {
    if (choices > LIMITS.choices || match.tick - start.tick > LIMITS.ticks) return null;
    const plan = await conductor.poll(match);
    const { tick } = match;
    if (plan) choices++;
    for (const { afterTicks, input } of plan?.inputs ?? []) {
      stepTo(tick + afterTicks);
      if (goesOn() && !match.input(team, input)) inputs.push({ tick: match.tick, team, input });
    }
    stepTo(tick + (plan?.ticks ?? POLL_EVERY_TICKS));
  }
  const result = resultOf();
  return result ? { ...gainOf(result, start.view(), match), inputs, endTick: match.tick } : null;
}
