import type { Clock } from '../clock/clock.js';
import type { HogstepError } from '../encoding/errors.js';
import type { HistoryEntry, Profile, QueueInfo, RatingChange } from '../protocol/community.js';
import type { Fields } from '../protocol/requests.js';
import type { Connection } from './connection.js';
import { isPassing } from './link.js';

const RETRY_MS = 1000;
/** Reasons for being out of a queue's room, before its match, after which a player doesn't wait for another. */
const FINAL_CODES = ['left', 'not_ready', 'kicked', 'banned'];

export interface QueueOptions {
  /** A word of at least 6 characters. Friends who give the same one wait for each other, and play on one side. */
  party?: string;
  /** How many they are; 2 by default. */
  partySize?: number;
}

/** A client's place in a queue. */
export interface Waiting {
  queue: string;
  /** The player's name and rating there. */
  name: string;
  rating: number;
  /** As of each reading. */
  readonly waitedMs: number;
}

export interface LadderEvents {
  /** `waiting` is null once the client has stopped looking: as its match starts, or for the `cause`. */
  queue: { waiting: Waiting | null; cause?: HogstepError };
}

interface Owner {
  clock: Clock;
  request: Connection['request'];
  emit(change: LadderEvents['queue']): void;
}

/**
 * Rated play and the player's own records, as `client.ladder`. From `join` until a match starts it keeps the
 * client in its queue: after a reconnection, a move of the queue, or a match that another player let fall through.
 */
export class Ladder {
  readonly #owner: Owner;
  #wish: Fields<'queue'> | undefined;
  #waiting: Waiting | null = null;
  #cancelRetry = () => {};

  /** @internal */
  constructor(owner: Owner) {
    this.#owner = owner;
  }

  /** It stays set during the ready check. */
  get waiting(): Waiting | null {
    return this.#waiting;
  }

  async queues(): Promise<QueueInfo[]> {
    return (await this.#owner.request('queues', {})).queues;
  }

  /** Resolves once the client waits. Answer the client's event `matchFound` with `client.ready()`. */
  join(queue: string, options: QueueOptions = {}): Promise<Waiting> {
    return this.#enter({ queue, party: options.party, partySize: options.partySize });
  }

  /** If a match has been found meanwhile, leave its room too. */
  async leave(): Promise<void> {
    this.stop();
    await this.#owner.request('unqueue', {});
  }

  /** The client's own by default. */
  async profile(player?: string): Promise<Profile> {
    return (await this.#owner.request('profile', { player })).profile;
  }

  /** The client's own matches, private ones too, newest first. Give the last id as `after` for the next page. */
  async history(page: { after?: string; limit?: number; queue?: string } = {}): Promise<HistoryEntry[]> {
    return (await this.#owner.request('history', page)).matches;
  }

  /** Empty for a match that was not rated, or while its result waits for the database. */
  async ratingChanges(match: string): Promise<RatingChange[]> {
    return (await this.#owner.request('ratingChanges', { match })).changes;
  }

  /** Chooses the name on the ladder. */
  async rename(name: string): Promise<void> {
    await this.#owner.request('rename', { name });
  }

  /** Removes the player's name, ratings, scores and history from the server, for good. */
  async erase(): Promise<void> {
    await this.#owner.request('erase', {});
  }

  /**
   * The client has lost its place in the queue, or its seat before the match.
   * @internal
   */
  dropped(cause?: HogstepError): void {
    if (cause && FINAL_CODES.includes(cause.code)) this.stop(cause);
    else this.#retry(0);
  }

  /** @internal */
  refused(cause: HogstepError): void {
    if (isPassing(cause) || cause.code === 'draining') this.#retry(RETRY_MS);
    else this.stop(cause);
  }

  /** @internal */
  stop(cause?: HogstepError): void {
    this.#cancelRetry();
    if (!this.#wish) return;
    [this.#wish, this.#waiting] = [undefined, null];
    this.#owner.emit({ waiting: null, cause });
  }

  async #enter(wish: Fields<'queue'>, isAgain = false): Promise<Waiting> {
    const { clock, request } = this.#owner;
    let waiting!: Waiting;
    await request('queue', wish, ({ name, rating, waitedMs }) => {
      // The player has given up meanwhile, and that request is behind this one.
      if (isAgain && this.#wish !== wish) return;
      const sinceMs = clock.now() - waitedMs;
      this.#wish = wish;
      this.#waiting = waiting = {
        queue: wish.queue,
        name,
        rating,
        get waitedMs() {
          return clock.now() - sinceMs;
        },
      };
      this.#owner.emit({ waiting });
    });
    return waiting;
  }

  #retry(afterMs: number): void {
    const wish = this.#wish;
    this.#cancelRetry();
    if (!wish) return;
    this.#cancelRetry = this.#owner.clock.after(afterMs, () => {
      this.#enter(wish, true).catch((error: HogstepError) => {
        // An earlier try got through, or a new connection will try for itself.
        if (error.code !== 'already_in_room' && error.code !== 'disconnected' && this.#wish === wish)
          this.refused(error);
      });
    });
  }
}
