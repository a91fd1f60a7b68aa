import { pino, type Logger } from 'pino';
import { prettyFactory } from 'pino-pretty';
import type { Settings } from './settings.js';

/** JSON lines on standard error, or readable ones if that is a terminal. */
export function createLogger({ logLevel }: Settings): Logger {
  const options = { level: logLevel, base: null, timestamp: pino.stdTimeFunctions.isoTime };
  if (!process.stderr.isTTY) return pino(options, process.stderr);
  const format = prettyFactory({ singleLine: true, translateTime: 'SYS:HH:MM:ss', colorize: true });
  // JSON leaves these control characters as they are, and some terminals obey them.
  const escape = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return pino(options, {
    write: (line) => process.stderr.write(format(line).replace(/[\x7f-\x9f]/g, escape)),
  });
}
