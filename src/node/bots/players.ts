import path from 'node:path';
import type { ReplayPlayer } from '../../match/schemas.js';
import { BOT_NAMES } from '../../rules/bots.js';

/** The players of a match between named bots, by team. A replay is passed around, so it doesn't say where a bot's file is. */
export const playersNamed = (names: readonly string[]): ReplayPlayer[] =>
  names.map((name, team) => ({
    team,
    name: path.basename(name),
    bot: BOT_NAMES.includes(name) ? name : null,
  }));
