import { Command, InvalidArgumentError, Option, type ErrorOptions } from 'commander';
import { HogstepError } from '../encoding/errors.js';
import { RULES_VERSION } from '../match/config.js';
import { isRedisUrl, REDIS_URL_FORMS } from '../node/redis-url.js';

/** Ends the command with exit status 2. */
export const usageError = (message: string) => new HogstepError('bad_usage', message);

/** A command that names the fix when its arguments are wrong, where Commander would only count them. */
export class AdvisingCommand extends Command {
  /** @param advise Gives the message in place of Commander's, or undefined to keep that. */
  constructor(
    name: string,
    private readonly advise: (command: Command) => string | undefined,
  ) {
    super(name);
  }

  override error(message: string, options?: ErrorOptions): never {
    const isOfArguments =
      /^commander\.(excessArguments|missingArgument)$/.test(options?.code ?? '') ||
      message.includes('command-argument');
    const advice = isOfArguments ? this.advise(this) : undefined;
    return super.error(advice === undefined ? message : `error: ${advice}`, options);
  }
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

export const repeated = (value: string, before: string[] = []): string[] => [...before, value];

/** Collects NAME=VALUE pairs. The last value of a name stands. */
export function assignments(text: string, before: Record<string, string> = {}): Record<string, string> {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('It must be NAME=VALUE.');
  return { ...before, [text.slice(0, at)]: text.slice(at + 1) };
}

export const commaList = (text: string): string[] => text.split(',').map((item) => item.trim());

export const dataOption = () =>
  new Option('--data <dir>', "a data folder in Hedgewars' layout; may be repeated").argParser(repeated);

export const jsonOption = () => new Option('--json', 'end the output with one line of JSON');

export const lockedOption = () => new Option('--locked', 'refuse dependencies that differ from pack.lock');

/** Commander would repeat a bad value, password and all. */
export const redisOption = (description: string) =>
  new Option('--redis <url>', description).argParser((url) => {
    if (isRedisUrl(url)) return url;
    throw usageError(`--redis ${REDIS_URL_FORMS}`);
  });

export const rulesOption = (stock = 'the newest') =>
  new Option('--rules <n>', `the rules version, from 1 to ${RULES_VERSION} (default: ${stock})`).argParser(
    wholeNumber(1, RULES_VERSION),
  );
