/** The limits that users' bots run under, and the account of what they do wrong. */
import { DEFAULT_LIMITS, type BotLimits } from '../node/bots/source.js';
import { usageError } from './options.js';
import { note } from './terminal.js';

const MESSAGES_KEPT = 20;

function setting(variable: string, min: number, max: number): number | undefined {
  const text = process.env[variable]?.trim();
  if (!text) return undefined;
  if (Number(text) >= min && Number(text) <= max) return Number(text);
  throw usageError(`${variable} must be a number from ${min} to ${max}, not "${text}"`);
}

export const botLimits = (): BotLimits => ({
  seconds: setting('HOGSTEP_BOT_SECONDS', 0.01, 86_400) ?? DEFAULT_LIMITS.seconds,
  memoryMb: setting('HOGSTEP_BOT_MEMORY_MB', 64, 65_536) ?? DEFAULT_LIMITS.memoryMb,
});

export class FaultLog {
  /** For each bot that had any: how many, and the first distinct ones. */
  readonly counts: { bot: string; team: number | null; count: number; messages: string[] }[] = [];

  add(bot: string, team: number | null, message: string): void {
    note(`bot ${bot} (team ${team}): ${message}`);
    let entry = this.counts.find((each) => each.team === team);
    if (!entry) this.counts.push((entry = { bot, team, count: 0, messages: [] }));
    entry.count++;
    if (entry.messages.length < MESSAGES_KEPT && !entry.messages.includes(message))
      entry.messages.push(message);
  }

  sumUp(): void {
    for (const { bot, team, count } of this.counts) {
      note(`bot ${bot} (team ${team}) had ${count} fault${count === 1 ? '' : 's'}`);
    }
  }
}
