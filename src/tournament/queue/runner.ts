import { Queue, QueueEvents, type Job } from 'bullmq';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import type { DataFolders } from '../../node/folders/data-folders.js';
import { VERSION } from '../../node/version.js';
import { rulesFor } from '../../rules/index.js';
import type { GameJob, GameOutcome, GameRunner } from '../game.js';
import { foldersAt } from '../play-game.js';
import {
  botHashOf,
  fileKey,
  getFile,
  openQueueRedis,
  putFile,
  QUEUE_NAME,
  QUEUE_PREFIX,
  type QueuedGame,
  type QueuedOutcome,
} from './queue.js';

const JOB_OPTIONS = { attempts: 3, removeOnComplete: { age: 600 }, removeOnFail: { age: 600 } };
/** Ample for the second of two games that would write the same replay. */
const REPLAY_KEPT_SECONDS = 60;

/** Has the games of one tournament played by `hogstep worker` processes, to which it sends their content. */
export async function queueRunner(
  url: string,
  capacity: number,
  note: (text: string) => void,
): Promise<GameRunner> {
  const connection = await openQueueRedis(url, note);
  const options = { connection, prefix: QUEUE_PREFIX };
  // The connection reports its own troubles.
  const queue = new Queue<QueuedGame, QueuedOutcome>(QUEUE_NAME, options).on('error', () => {});
  const [[lastEventId = '0'] = []] = await connection.xrevrange(queue.toKey('events'), '+', '-', 'COUNT', 1);
  const events = new QueueEvents(QUEUE_NAME, { ...options, lastEventId }).on('error', () => {});
  const underWay = new Set<Job>();
  const botHashes = new Map<string, string>();
  let folders: DataFolders | undefined;
  if ((await queue.getWorkersCount()) === 0) note(`waiting for a \`hogstep worker\` of release ${VERSION}`);

  async function ship(job: GameJob): Promise<QueuedGame> {
    // Only setting a match up shows which files it reads.
    const { bundle, config } = rulesFor(job.rules).create(job.settings, (folders ??= foldersAt(job.content)));
    await Promise.all(bundle.files.map(({ hash, bytes }) => putFile(connection, hash, bytes)));
    for (const bot of job.bots) if (!botHashes.has(bot)) botHashes.set(bot, botHashOf(bot));
    const content = { hash: bundle.hash, files: bundle.manifest() };
    return { ...job, settings: config, content, botHashes: job.bots.map((bot) => botHashes.get(bot)!) };
  }

  async function play(job: GameJob): Promise<GameOutcome> {
    const queued = await queue.add('game', await ship(job), JOB_OPTIONS);
    underWay.add(queued);
    const outcome = await queued.waitUntilFinished(events);
    await queued.remove();
    underWay.delete(queued);
    if ('refusal' in outcome) return outcome;
    if (outcome.replay === null) return { ...outcome, replay: null };
    const replay = await getFile(connection, outcome.replay);
    await connection.expire(fileKey(outcome.replay), REPLAY_KEPT_SECONDS);
    return { ...outcome, replay };
  }

  return {
    capacity,
    play: (job) =>
      play(job).catch((error: unknown) => {
        if (error instanceof HogstepError) throw error;
        throw new HogstepError('game_failed', `a game could not be played: ${messageOf(error)}`);
      }),
    async close() {
      // A game that a worker has begun can't be removed.
      await Promise.allSettled([...underWay].map((job) => job.remove()));
      await Promise.all([events.close(), queue.close()]);
      connection.disconnect();
    },
  };
}
