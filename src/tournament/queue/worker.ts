import { hostname } from 'node:os';
import { Worker } from 'bullmq';
import { BOT_NAMES } from '../../rules/bots.js';
import { sha256 } from '../../encoding/digest.js';
import { HogstepError } from '../../encoding/errors.js';
import { isDenial, refusalOf, unusableRedis } from '../../node/redis.js';
import type { ShippedContent } from '../game.js';
import { threadRunner } from '../thread-runner.js';
import {
  botHashOf,
  getFile,
  openQueueRedis,
  putFile,
  QUEUE_NAME,
  type QueuedGame,
  type QueuedOutcome,
} from './queue.js';

/** A worker that is silent for this long has its games played by another. */
const LOCK_MS = 10_000;
const MAX_LOSSES_OF_A_GAME = 10;
const BUNDLES_KEPT = 16;

export interface WorkerOptions {
  threads: number;
  /** The user's bots that it may run. Whoever can write to Redis must not be able to name others. */
  bots: readonly string[];
  note: (text: string) => void;
}

export interface RunningWorker {
  /** Rejects if Redis's ACL keeps the worker from its work. It must then be stopped. */
  denied: Promise<never>;
  /** Lets the games under way finish. */
  stop: () => Promise<void>;
}

/** Plays queued games until it is stopped. */
export async function startWorker(
  url: string,
  { threads, bots, note }: WorkerOptions,
): Promise<RunningWorker> {
  const options = await openQueueRedis(url, note);
  const { connection } = options;
  const runner = threadRunner(threads);
  const bundles = new Map<string, ShippedContent>();

  function whyNotBot(bot: string, hash: string | undefined): string | undefined {
    if (BOT_NAMES.includes(bot)) return undefined;
    if (!bots.includes(bot)) return `was not started with --bots ${bot}`;
    return botHashOf(bot) === hash ? undefined : `has another version of the bot ${bot}`;
  }

  async function contentOf({ hash, files }: QueuedGame['content']): Promise<ShippedContent> {
    const read = async (file: (typeof files)[number]) => ({
      path: file.path,
      bytes: await getFile(connection, file.hash),
    });
    const content = bundles.get(hash) ?? { hash, files: await Promise.all(files.map(read)) };
    if (bundles.set(hash, content).size > BUNDLES_KEPT) bundles.delete(bundles.keys().next().value!);
    return content;
  }

  async function play(game: QueuedGame): Promise<QueuedOutcome> {
    const why = game.bots.map((bot, seat) => whyNotBot(bot, game.botHashes[seat])).find(Boolean);
    if (why) return { refusal: { code: 'bad_bot', message: `the worker on ${hostname()} ${why}` } };
    note(`playing ${game.bots.join(' against ')}, seed ${game.settings.seed}`);
    const outcome = await runner.play({ ...game, content: await contentOf(game.content) });
    if ('refusal' in outcome) return outcome;
    const replay = outcome.replay && sha256(outcome.replay);
    if (replay) await putFile(connection, replay, outcome.replay!);
    return { result: outcome.result, replay };
  }

  const worker = new Worker<QueuedGame, QueuedOutcome>(QUEUE_NAME, ({ data }) => play(data), {
    ...options,
    concurrency: threads,
    lockDuration: LOCK_MS,
    stalledInterval: LOCK_MS / 4,
    maxStalledCount: MAX_LOSSES_OF_A_GAME,
  });
  worker.on('failed', (_, error) => note(`a game failed: ${error.message}`));
  // The connection reports its other troubles.
  const denied = new Promise<never>((_, reject) =>
    worker.on('error', (error) => isDenial(error) && reject(unusableRedis(url, refusalOf(error)))),
  );
  async function stop(): Promise<void> {
    await worker.close(connection.status !== 'ready');
    await runner.close();
    connection.disconnect();
  }
  await Promise.race([denied, worker.waitUntilReady()]).catch(async (error: unknown) => {
    await stop();
    throw error instanceof HogstepError ? error : unusableRedis(url, refusalOf(error));
  });
  return { denied, stop };
}
