import type { Redis } from 'ioredis';
import { HogstepError, messageOf } from '../encoding/errors.js';

export const isRedisUrl = (text: string): boolean =>
  URL.canParse(text) && /^rediss?:\/\/[^/]+(\/\d*)?$/.test(text);

/** The URL without its password, for messages and logs. */
export function redisName(url: string): string {
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname}`;
}

/** The first connection of a lazy client. It fails at once and says why, where later ones are tried again. */
export async function connectRedis(client: Redis, url: string): Promise<void> {
  let cause: unknown;
  client.on('error', (error) => (cause ??= error));
  await client.connect().catch((error: unknown) => (cause ??= error));
  // A database number that Redis lacks gives an error, but no failure.
  if (cause === undefined) return;
  client.disconnect();
  throw new HogstepError('bad_store', `cannot use Redis at ${redisName(url)}: ${messageOf(cause)}`);
}
