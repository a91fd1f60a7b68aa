/** What a bot's name on the command line stands for. */
import fs from 'node:fs';
import path from 'node:path';
import { BOT_NAMES } from '../../rules/bots.js';
import { HogstepError } from '../../encoding/errors.js';
import { statOf } from '../read-file.js';

export type BotSource = { module: string } | { command: string[] };

export interface BotLimits {
  /** By the clock, for one choice or notice, with its what-ifs. */
  seconds: number;
  /** For the process that a module runs in, beyond what it needs to start. */
  memoryMb: number;
}

export const DEFAULT_LIMITS: BotLimits = { seconds: 10, memoryMb: 512 };

const COMMAND_PREFIX = 'exec:';
const PYTHON = process.platform === 'win32' ? 'python' : 'python3';

/** Split at spaces outside quotes. No shell reads it. */
const wordsOf = (line: string) =>
  Array.from(line.matchAll(/"([^"]*)"|'([^']*)'|\S+/g), ([all, double, single]) => double ?? single ?? all);

export function sourceOf(name: string): BotSource {
  const command = name.startsWith(COMMAND_PREFIX) ? wordsOf(name.slice(COMMAND_PREFIX.length)) : [];
  if (command[0]) return { command };
  if (!statOf(name)?.isFile()) {
    const choices = `${BOT_NAMES.join(', ')}, the path of a module or program, or ${COMMAND_PREFIX}COMMAND`;
    throw new HogstepError('bad_usage', `there is no bot "${name}": give ${choices}`);
  }
  const file = path.resolve(name);
  if (/\.(m?ts|[cm]?js)$/.test(file)) return { module: file };
  return { command: file.endsWith('.py') ? [PYTHON, '-u', file] : [file] };
}

/** The files that a bot's name mentions. What they import is not among them. */
export function filesOf(name: string): string[] {
  if (BOT_NAMES.includes(name)) return [];
  const source = sourceOf(name);
  const words = 'module' in source ? [source.module] : source.command;
  return words.filter((word) => statOf(word)?.isFile()).map((file) => fs.realpathSync(file));
}
