/** Finds out before the first game whether a bot can play at all. One that can't would lose every game, and be rated for it. */
import { Breakdown } from '../bots/faults.js';
import { HogstepError } from '../encoding/errors.js';
import { loadBot } from '../node/bots/load-bot.js';
import { sourceOf } from '../node/bots/source.js';
import { BOT_NAMES, Conductor, type Strategy } from '../rules/bots.js';
import { rulesFor } from '../rules/index.js';
import type { Tournament } from './schedule.js';

/** A program says nothing until it is asked for a choice, so it is asked for one in a match of no account. */
async function askOnce(name: string, bot: Strategy, rules: number): Promise<void> {
  const match = rulesFor(rules).create();
  let failure: Breakdown | undefined;
  let asked = false;
  const choose: Strategy['choose'] = async (situation) => {
    asked = true;
    try {
      return await bot.choose(situation);
    } catch (thrown) {
      // One that is slow has started. Its games count that as a fault.
      if (thrown instanceof Breakdown && !thrown.message.startsWith('took more than')) failure = thrown;
      throw thrown;
    }
  };
  const conductor = new Conductor({ ...bot, choose }, 0);
  for (; !asked && !match.outcome; match.step(250)) await conductor.poll(match);
  if (failure)
    throw new HogstepError(
      'bad_bot',
      `the bot ${name} cannot start: it ${failure.message} before its first choice`,
    );
}

export async function tryBots({ bots, limits, rules }: Tournament): Promise<void> {
  for (const name of new Set(bots)) {
    const bot = await loadBot(name, limits);
    try {
      if (!BOT_NAMES.includes(name) && 'command' in sourceOf(name)) await askOnce(name, bot, rules);
    } finally {
      await bot.close();
    }
  }
}
