import { randomUUID } from 'node:crypto';
import { Queue, QueueEvents } from 'bullmq';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import type { DataFolders } from '../../node/folders/data-folders.js';
import { isDenial, refusalOf, unusableRedis } from '../../node/redis.js';
import { VERSION } from '../../node/version.js';
import { rulesFor } from '../../rules/index.js';
import type { GameJob, GameOutcome, GameRunner } from '../game.js';
import { foldersAt } from '../play-game.js';
import {
  botHashOf,
  fileKey,
  getFile,
  isLostFile,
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
/** A failover can lose a game or the news of its end, so each game is also looked at this often. */
const LOOK_EVERY_MS = 2000;
/** How often a game is queued, if Redis keeps losing it or its files. */
const MAX_QUEUEINGS = 5;

/** Has the games of one tournament played by `hogstep worker` processes, to which it sends their content. */
export async function queueRunner(
  url: string,
  capacity: number,
  note: (text: string) => void,
): Promise<GameRunner> {
  const options = await openQueueRedis(url, note);
  const { connection } = options;
  // The connection reports its own troubles.
  const queue = new Queue<QueuedGame, QueuedOutcome>(QUEUE_NAME, options).on('error', () => {});
  const [[lastEventId = '0'] = []] = await connection
    .xrevrange(queue.toKey('events'), '+', '-', 'COUNT', 1)
    .catch(() => []);
  /** The games in the queue by their ids, each with a function that has it looked at. */
  const underWay = new Map<string, () => void>();
  const wake = ({ jobId }: { jobId: string }) => underWay.get(jobId)?.();
  const events = new QueueEvents(QUEUE_NAME, { ...options, lastEventId }).on('error', () => {});
  events.on('completed', wake).on('failed', wake);
  const looking = setInterval(() => {
    // Only a write finds out that the server is not the primary any more.
    if (connection.status === 'ready') connection.del(`${QUEUE_PREFIX}:nothing`).catch(() => {});
    for (const look of underWay.values()) look();
  }, LOOK_EVERY_MS);
  const botHashes = new Map<string, string>();
  let folders: DataFolders | undefined;
  // Counting them takes CLIENT LIST, which an ACL may deny.
  if ((await queue.getWorkersCount().catch(() => undefined)) === 0)
    note(`waiting for a \`hogstep worker\` of release ${VERSION}`);

  async function ship(job: GameJob): Promise<QueuedGame> {
    // Only setting a match up shows which files it reads.
    const { bundle, config } = rulesFor(job.rules).create(job.settings, (folders ??= foldersAt(job.content)));
    await Promise.all(bundle.files.map(({ hash, bytes }) => putFile(connection, hash, bytes)));
    for (const bot of job.bots) if (!botHashes.has(bot)) botHashes.set(bot, botHashOf(bot));
    const content = { hash: bundle.hash, files: bundle.manifest() };
    return { ...job, settings: config, content, botHashes: job.bots.map((bot) => botHashes.get(bot)!) };
  }

  /** Undefined if Redis has lost the game. */
  async function outcomeOf(jobId: string): Promise<QueuedOutcome | undefined> {
    for (;;) {
      const woken = new Promise<void>((resolve) => underWay.set(jobId, resolve));
      const queued = await queue.getJob(jobId);
      if (!queued || queued.returnvalue) return queued?.returnvalue;
      if (queued.finishedOn) throw new Error(queued.failedReason);
      await woken;
    }
  }

  async function playOnce(job: GameJob): Promise<GameOutcome | undefined> {
    // BullMQ's own ids come from a counter, which a failover can set back: two games would then share one.
    const jobId = randomUUID();
    await queue.add('game', await ship(job), { ...JOB_OPTIONS, jobId });
    const outcome = await outcomeOf(jobId);
    await queue.remove(jobId);
    underWay.delete(jobId);
    if (!outcome || 'refusal' in outcome) return outcome;
    if (outcome.replay === null) return { ...outcome, replay: null };
    const replay = await getFile(connection, outcome.replay);
    await connection.expire(fileKey(outcome.replay), REPLAY_KEPT_SECONDS);
    return { ...outcome, replay };
  }

  /** A game has the same outcome each time that it is played. */
  async function play(job: GameJob): Promise<GameOutcome> {
    for (let tries = 0; tries < MAX_QUEUEINGS; tries++) {
      const outcome = await playOnce(job).catch((error: unknown) => {
        if (!isLostFile(messageOf(error))) throw error;
      });
      if (outcome) return outcome;
    }
    throw new Error(`Redis has lost it or its files ${MAX_QUEUEINGS} times`);
  }

  return {
    capacity,
    play: (job) =>
      play(job).catch((error: unknown) => {
        if (error instanceof HogstepError) throw error;
        if (isDenial(error)) throw unusableRedis(url, refusalOf(error));
        throw new HogstepError('game_failed', `a game could not be played: ${messageOf(error)}`);
      }),
    async close() {
      clearInterval(looking);
      // A game that a worker has begun can't be removed.
      await Promise.allSettled([...underWay.keys()].map((jobId) => queue.remove(jobId)));
      await Promise.allSettled([events.close(), queue.close()]);
      connection.disconnect();
    },
  };
}
