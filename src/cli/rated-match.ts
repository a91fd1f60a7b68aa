/** A bot on the ladder: from entering the queue to the stored result, and again. */
import { setTimeout } from 'node:timers/promises';
import type { Client, QueueOptions, RatingChange } from '../client/index.js';
import { isPassing } from '../client/link.js';
import { HogstepError } from '../encoding/errors.js';
import { note } from './terminal.js';

const RETRY_MS = 1000;
/** What cost one match, and need not cost the next. */
const MATCH_LOST_CODES = [
  'not_ready',
  'no_such_room',
  'bad_token',
  'closed_by_admin',
  'internal',
  'draining',
];

/** Resolves when the client's match has started, after however many were called off. */
function findMatch(client: Client, queue: string, options: QueueOptions): Promise<void> {
  return new Promise((resolve, reject) => {
    const settle = (cause?: HogstepError) => {
      for (const stop of stops) stop();
      if (cause) reject(cause);
      else resolve();
    };
    const getReady = () => {
      if (client.room?.phase !== 'lobby') return;
      // What passes is tried again with the next connection, or ends as a ready check that was missed.
      client.ready().catch((error: HogstepError) => error.code === 'content_mismatch' && settle(error));
    };
    const stops = [
      client.on('matchFound', ({ id, players = [] }) => {
        note(`room ${id}: ${players.join(', ')}`);
        getReady();
      }),
      client.on('status', ({ status }) => status === 'connected' && getReady()),
      client.on('queue', ({ waiting, cause }) => {
        if (waiting) note(`waiting in ${queue} as ${waiting.name}, rated ${waiting.rating}`);
        else settle(cause);
      }),
    ];
    client.ladder.join(queue, options).catch(settle);
  });
}

/** One match fails with its first setback. A series goes on, for as long as the client has its server. */
export async function playRated(
  client: Client,
  { queue, games, ...options }: QueueOptions & { queue: string; games: number },
  conclude: () => Promise<void>,
): Promise<void> {
  for (let played = 0; played < games;) {
    try {
      if (client.room) await client.leaveRoom();
      await findMatch(client, queue, options);
      await conclude();
      played++;
    } catch (error) {
      if (!(error instanceof HogstepError) || client.status === 'closed') throw error;
      const isSetback = games > 1 && (isPassing(error) || MATCH_LOST_CODES.includes(error.code));
      if (!isSetback && error.code !== 'disconnected' && error.code !== 'restarting') throw error;
      note(`trying again, because ${error.message}`);
      await setTimeout(RETRY_MS);
    }
  }
}

/** Undefined if the match was not rated, or the server can't say yet. */
export async function ratingChangeOf(client: Client, matchId: string): Promise<RatingChange | undefined> {
  const changes = await client.ladder.ratingChanges(matchId).catch(() => []);
  const own = changes.find(({ id }) => id === client.player);
  if (own) note(`rating ${own.before} -> ${own.after}`);
  return own;
}
