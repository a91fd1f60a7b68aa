/** Connections to Redis, for nodes and tournaments alike: they follow a failover, and say why they can't be used. */
import { Redis } from 'ioredis';
import { HogstepError, messageOf } from '../encoding/errors.js';
import { parseRedisUrl, redisName, type RedisAddress } from './redis-url.js';

const RECONNECT_MS = 250;
/** After this long, the next Sentinel is asked. */
const SENTINEL_SILENCE_MS = 2000;
/** A primary that hangs never answers the end of its connection. */
const DISCONNECT_MS = 500;

/** Gives those of ARGV's commands that the user may not run. Before Redis 7 there is no way to ask. */
const DENIED = `
  local denied = {}
  for _, words in ipairs(redis.acl_check_cmd and ARGV or {}) do
    local command = cjson.decode(words)
    if not redis.acl_check_cmd(unpack(command)) then table.insert(denied, words) end
  end
  return denied`;

/** Whether the error says that the server is not the primary any more. */
export const isDemotion = (error: unknown): boolean => /\b(READONLY|MASTERDOWN)\b/.test(messageOf(error));

/** Whether the error comes from Redis's ACL. Inside a script, it has other words. */
export const isDenial = (error: unknown): boolean =>
  /\bNOPERM\b|The user executing the script can't|ACL failure in script/.test(messageOf(error));

/** What Redis said, without the script's hash or the command's arguments, among which may be a password. */
export const refusalOf = (error: unknown): string =>
  messageOf(error).split(/ script: \w{40}|, with args /)[0]!;

export const unusableRedis = (url: string, why: string): HogstepError =>
  new HogstepError('bad_store', `cannot use Redis at ${redisName(url)}: ${why}`);

/** A client that has yet to connect. Each of its connections looks the address up anew, or asks the Sentinels. */
export function redisClient(url: string, options: RedisAddress['options']): Redis {
  return new Redis({
    protocol: 2,
    lazyConnect: true,
    retryStrategy: () => RECONNECT_MS,
    disconnectTimeout: DISCONNECT_MS,
    sentinelRetryStrategy: () => RECONNECT_MS,
    sentinelReconnectStrategy: () => RECONNECT_MS,
    sentinelCommandTimeout: SENTINEL_SILENCE_MS,
    failoverDetector: true,
    ...options,
    ...parseRedisUrl(url)!.options,
  });
}

/** False too if the user may not ask. Then the first write finds out. */
export const isReplica = async (client: Redis): Promise<boolean> =>
  /^role:slave/m.test(await client.info('replication').catch(() => ''));

function explain(error: unknown, url: string): string {
  const why = refusalOf(error);
  if (/invalid reply: null|No such master/.test(why)) return 'the Sentinel knows no primary of that name';
  // ioredis keeps the error of a Sentinel's socket to itself.
  if (/to sentinel .* because Connection is closed/.test(why)) return 'no Sentinel can be reached';
  return why.includes('WRONGPASS') && url.includes('%') ? `${why} In a URL, a % is encoded as %25.` : why;
}

/** The first connection of a client. It fails at once and says why, where later ones are tried again. */
export async function connectRedis(client: Redis, url: string): Promise<void> {
  let lastOfSentinels: unknown;
  client.on('sentinelError', (error: unknown) => (lastOfSentinels = error));
  // A database number that Redis lacks gives an error but no failure, and so do Sentinels that are all away.
  const cause = await new Promise<unknown>((resolve) => {
    client.on('error', (error) => resolve(/^All sentinels/.test(error.message) ? lastOfSentinels : error));
    client.connect().then(() => resolve(undefined), resolve);
  });
  if (cause === undefined && !(await isReplica(client))) return;
  client.disconnect();
  throw unusableRedis(url, cause === undefined ? 'it is a read-only replica' : explain(cause, url));
}

/** A command as an ACL names it, with arguments among which Redis finds the key or the channel. */
function sampleOf(command: string, key: string): string[] {
  if (command === 'xread') return [command, 'STREAMS', key, '0'];
  if (command.startsWith('eval')) return [command, '', '0'];
  return [...command.split('|'), key, key];
}

/** Rejects unless the ACL allows these commands on a key or channel like `key`, and names all that it doesn't. */
export async function requireCommands(
  client: Redis,
  url: string,
  commands: readonly string[],
  key: string,
): Promise<void> {
  const samples = commands.map((command) => JSON.stringify(sampleOf(command, key)));
  const denied = await (client.eval(DENIED, 0, ...samples) as Promise<string[]>).catch((error: unknown) => {
    throw unusableRedis(url, refusalOf(error));
  });
  const names = commands.filter((_, at) => denied.includes(samples[at]!));
  if (names.length > 0) throw unusableRedis(url, `its ACL must allow ${names.join(', ')} on hogstep:*`);
}
