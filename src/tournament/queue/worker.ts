import { hostname } from 'node:os';
import { Worker } from 'bullmq';
import { BOT_NAMES } from '../../rules/bots.js';
import { sha256 } from '../../encoding/digest.js';
import type { ShippedContent } from '../game.js';
import { threadRunner } from '../thread-runner.js';
import {
  botHashOf,
  getFile,
  openQueueRedis,
  putFile,
  QUEUE_NAME,
  QUEUE_PREFIX,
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

/** Plays queued games until the function that it resolves to is called, which lets those under way finish. */
export async function startWorker(
  url: string,
  { threads, bots, note }: WorkerOptions,
): Promise<() => Promise<void>> {
  const connection = await openQueueRedis(url, note);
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
    connection,
    prefix: QUEUE_PREFIX,
    concurrency: threads,
    lockDuration: LOCK_MS,
    stalledInterval: LOCK_MS / 4,
    maxStalledCount: MAX_LOSSES_OF_A_GAME,
  });
  // The connection reports its own troubles.
  worker.on('error', () => {}).on('failed', (_, error) => note(`a game failed: ${error.message}`));
  await worker.waitUntilReady();
  return async () => {
    await worker.close(connection.status !== 'ready');
    await runner.close();
    connection.disconnect();
  };
}
