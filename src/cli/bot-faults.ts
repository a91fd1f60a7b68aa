/** The limits that users' bots run under, and the account of what they do wrong. */
import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_LIMITS, type BotLimits } from '../node/bots/source.js';
import { wholeNumber } from './options.js';
import { note } from './terminal.js';

const MESSAGES_KEPT = 20;

export interface LimitFlags {
  botSeconds?: number;
  botMemory?: number;
}

function seconds(text: string): number {
  if (Number(text) >= 0.01 && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0.01 to 86400.');
}

export const botSecondsOption = () =>
  new Option(
    '--bot-seconds <n>',
    `the time that your own bot has for a choice (default: ${DEFAULT_LIMITS.seconds})`,
  ).argParser(seconds);

export const botMemoryOption = () =>
  new Option(
    '--bot-memory <mb>',
    `the memory that a bot's module may use (default: ${DEFAULT_LIMITS.memoryMb})`,
  ).argParser(wholeNumber(64, 65_536));

export const botLimits = ({ botSeconds, botMemory }: LimitFlags): BotLimits => ({
  seconds: botSeconds ?? DEFAULT_LIMITS.seconds,
  memoryMb: botMemory ?? DEFAULT_LIMITS.memoryMb,
});

export class FaultLog {
  /** For each bot that had any: how many, and the first distinct ones. */
  readonly counts: { bot: string; team: number | null; count: number; messages: string[] }[] = [];

  constructor(private readonly teamName: (team: number) => string | undefined) {}

  add(bot: string, team: number | null, message: string): void {
    note(`${this.#who(bot, team)}: ${message}`);
    let entry = this.counts.find((each) => each.team === team);
    if (!entry) this.counts.push((entry = { bot, team, count: 0, messages: [] }));
    entry.count++;
    if (entry.messages.length < MESSAGES_KEPT && !entry.messages.includes(message))
      entry.messages.push(message);
  }

  sumUp(): void {
    for (const { bot, team, count } of this.counts) {
      note(`${this.#who(bot, team)} had ${count} fault${count === 1 ? '' : 's'}`);
    }
  }

  #who(bot: string, team: number | null): string {
    const name = team === null ? undefined : this.teamName(team);
    return name === undefined ? `bot ${bot}` : `bot ${bot} (${name})`;
  }
}
