/** What a tournament and its workers agree on. */
import { Redis } from 'ioredis';
import type { FileHash } from '../../content/bundle.js';
import { sha256 } from '../../encoding/digest.js';
import { RULES_VERSION } from '../../match/index.js';
import { filesOf } from '../../node/bots/source.js';
import { readFile } from '../../node/read-file.js';
import { connectRedis } from '../../node/redis.js';
import { VERSION } from '../../node/version.js';
import type { GameJob, GameOutcome, GameResult } from '../game.js';

const MAX_BOT_FILE_BYTES = 256 * 1024 * 1024;

/** Built-in bots may play otherwise in another release, so each release has a queue of its own. */
export const QUEUE_NAME = `games-${VERSION}-${RULES_VERSION}`;
export const QUEUE_PREFIX = 'hogstep:queue';
/** Files and replays travel beside the queue, in keys that expire if nobody needs them. */
const FILES_KEPT_SECONDS = 86_400;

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

/** Its commands wait while Redis is away. */
export async function openQueueRedis(url: string, note: (text: string) => void): Promise<Redis> {
  const redis = new Redis(url, { protocol: 2, lazyConnect: true, maxRetriesPerRequest: null });
  await connectRedis(redis, url);
  const watch = () =>
    redis.once('reconnecting', () => {
      note('Redis is away; waiting for it');
      redis.once('ready', watch);
    });
  watch();
  return redis;
}

export async function putFile(redis: Redis, hash: string, bytes: Uint8Array): Promise<void> {
  if (await redis.expire(fileKey(hash), FILES_KEPT_SECONDS)) return;
  await redis.set(fileKey(hash), Buffer.from(bytes), 'EX', FILES_KEPT_SECONDS);
}

export async function getFile(redis: Redis, hash: string): Promise<Uint8Array> {
  const bytes = await redis.getBuffer(fileKey(hash));
  if (!bytes || sha256(bytes) !== hash) throw new Error(`Redis has lost the file ${hash}`);
  return new Uint8Array(bytes);
}
