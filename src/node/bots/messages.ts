/** What passes between a match and the process of one of its bots, besides calls. */
import type { NoticeName } from '../../bots/portable.js';
import type { BotSource } from './source.js';

export interface Launch {
  source: BotSource;
  memoryMb: number;
}

export type Reply =
  /** The bot is loaded, and listens to these. */
  | { notices: NoticeName[] }
  | { value: unknown }
  | { thrown: string }
  /** It can't go on. The text goes on from "the bot". */
  | { breakdown: string };
