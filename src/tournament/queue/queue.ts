/** What a tournament and its workers agree on. */
import type { Redis } from 'ioredis';
import type { FileHash } from '../../content/bundle.js';
import { sha256 } from '../../encoding/digest.js';
import { RULES_VERSION } from '../../match/index.js';
import { filesOf } from '../../node/bots/source.js';
import { readFile } from '../../node/read-file.js';
import { connectRedis, isDemotion, redisClient, requireCommands } from '../../node/redis.js';
import { VERSION } from '../../node/version.js';
import type { GameJob, GameOutcome, GameResult } from '../game.js';

const MAX_BOT_FILE_BYTES = 256 * 1024 * 1024;

/** Built-in bots may play otherwise in another release, so each release has a queue of its own. */
export const QUEUE_NAME = `games-${VERSION}-${RULES_VERSION}`;
export const QUEUE_PREFIX = 'hogstep:queue';
/** Files and replays travel beside the queue, in keys that expire if nobody needs them. */
const FILES_KEPT_SECONDS = 86_400;

/** Longer than any of BullMQ's blocking reads. A connection that answers nothing for this long is given up. */
const SILENCE_MS = 20_000;
/** What BullMQ and the files need. docs/scaling.md has the same list. */
const COMMANDS =
  `bzpopmin client|setname del eval evalsha exists expire get hdel hexists hget hgetall hincrby hmget
  hmset hset incr llen lpos lpush lrange lrem ltrim persist pexpire pttl rpoplpush sadd scard set smembers srem xadd
  xread xrevrange xtrim zadd zcard zpopmin zrange zrangebyscore zrem zremrangebyrank zremrangebyscore zrevrange
  zrevrangebyscore zscore`.split(/\s+/);
/** Makes ioredis reconnect, and then send the command again. */
const RESEND = 2;
const LOST_FILE = 'Redis has lost the file';

export const fileKey = (hash: string) => `${QUEUE_PREFIX}:file:${hash}`;

export interface QueuedGame extends GameJob<{ hash: string; files: FileHash[] }> {
  /** By seat. */
  botHashes: string[];
}

/** The replay is the hash of its file. */
export type QueuedOutcome =
  { result: GameResult; replay: string | null } | Extract<GameOutcome, { refusal: unknown }>;

/** Stands for the files that a bot's name mentions. */
export const botHashOf = (bot: string): string =>
  filesOf(bot)
    .map((file) => sha256(readFile(file, MAX_BOT_FILE_BYTES)))
    .join(' ');

/** Resolves to BullMQ's options. The commands of their connection wait while Redis is away, or is a replica. */
export async function openQueueRedis(url: string, note: (text: string) => void) {
  const redis = redisClient(url, {
    maxRetriesPerRequest: null,
    socketTimeout: SILENCE_MS,
    reconnectOnError: (error) => isDemotion(error) && RESEND,
  });
  await connectRedis(redis, url);
  await requireCommands(redis, url, COMMANDS, fileKey('any')).catch((error: unknown) => {
    redis.disconnect();
    throw error;
  });
  // An ACL without the dangerous commands lacks INFO.
  const skipVersionCheck = !(await redis.info('server').catch(() => ''));
  const watch = () =>
    redis.once('reconnecting', () => {
      note('Redis is away; waiting for it');
      redis.once('ready', watch);
    });
  watch();
  return { connection: redis, prefix: QUEUE_PREFIX, skipVersionCheck };
}

export async function putFile(redis: Redis, hash: string, bytes: Uint8Array): Promise<void> {
  if (await redis.expire(fileKey(hash), FILES_KEPT_SECONDS)) return;
  await redis.set(fileKey(hash), Buffer.from(bytes), 'EX', FILES_KEPT_SECONDS);
}

/** Whether a game failed with this message only because Redis has lost one of its files. */
export const isLostFile = (message: string): boolean => message.startsWith(LOST_FILE);

export async function getFile(redis: Redis, hash: string): Promise<Uint8Array> {
  const bytes = await redis.getBuffer(fileKey(hash));
  if (!bytes || sha256(bytes) !== hash) throw new Error(`${LOST_FILE} ${hash}`);
  return new Uint8Array(bytes);
}
