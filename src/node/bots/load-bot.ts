import { Breakdown } from '../../bots/faults.js';
import { builtInBot } from '../../rules/bots.js';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import { hostBot, type LoadedBot } from './hosted-bot.js';
import { DEFAULT_LIMITS, sourceOf } from './source.js';

export type { LoadedBot };

/**
 * A built-in bot, or a user's module or program in a process of its own, for one game. It runs whatever
 * `name` says, so the name must come from the person who runs this process, never from a client.
 */
export async function loadBot(name: string, limits = DEFAULT_LIMITS): Promise<LoadedBot> {
  const builtIn = builtInBot(name);
  if (builtIn) return { ...builtIn, close: () => Promise.resolve() };
  const source = sourceOf(name);
  try {
    return await hostBot(source, limits);
  } catch (error) {
    const cause = `${error instanceof Breakdown ? 'it ' : ''}${messageOf(error)}`;
    throw new HogstepError('bad_bot', `cannot load the bot ${name}: ${cause}`);
  }
}
