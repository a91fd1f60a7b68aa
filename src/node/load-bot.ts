import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { BOT_NAMES, builtInBot, type Strategy } from '../bots/index.js';
import { HogstepError, messageOf } from '../encoding/errors.js';
import { statOf } from './read-file.js';

/** A built-in bot, or the default export of a module: a strategy, or a class or function that makes one. */
export async function loadBot(name: string): Promise<Strategy> {
  const builtIn = builtInBot(name);
  if (builtIn) return builtIn;
  if (!statOf(name)?.isFile()) {
    throw new HogstepError(
      'bad_usage',
      `there is no bot "${name}": give ${BOT_NAMES.join(', ')} or the path of a module`,
    );
  }
  try {
    const { default: exported } = (await import(pathToFileURL(path.resolve(name)).href)) as {
      default?: unknown;
    };
    const make = exported as (new () => unknown) & (() => unknown);
    const made: unknown =
      typeof exported !== 'function' ? exported : make.prototype ? new make() : await make();
    if (typeof (made as Partial<Strategy> | undefined)?.choose === 'function') return made as Strategy;
    throw new Error('its default export has no choose method');
  } catch (error) {
    throw new HogstepError('bad_bot', `cannot load the bot ${name}: ${messageOf(error)}`);
  }
}
