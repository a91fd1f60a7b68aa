import { playMatch, requireBotIn } from '../../rules/bots.js';
import type { Match, Recorder } from '../../match/index.js';
import { loadBot, type LoadedBot } from './load-bot.js';
import type { BotLimits } from './source.js';

/** Loads a bot for each team, plays the match to its end, and leaves no process behind. */
export async function playNamed(
  game: Match | Recorder,
  names: readonly string[],
  limits: BotLimits,
  onFault: (team: number, message: string) => void,
): Promise<void> {
  for (const name of names) requireBotIn(('match' in game ? game.match : game).rulesVersion, name);
  const bots: LoadedBot[] = [];
  try {
    for (const name of names) bots.push(await loadBot(name, limits));
    await playMatch(game, bots, { onFault });
  } finally {
    await Promise.all(bots.map((bot) => bot.close()));
  }
}
