import type { Clock } from '../../clock/clock.js';
import { HogstepError } from '../../encoding/errors.js';
import { Usages } from '../usage.js';

const MEMORY_MS = 30_000;

/** Whom a job is for: an address, and one of its rooms. */
export interface Owner {
  creator: string;
  room?: string;
}

interface Waiting {
  owner: Owner;
  start(): void;
}

/**
 * Decides whose job gets the next free thread: the creator that has had least lately, and then the room.
 * There is one thread more than a creator may take, so no one creator makes another wait.
 */
export class FairQueue {
  private readonly waiting = new Set<Waiting>();
  private readonly running: string[] = [];
  private readonly usages = new Usages(MEMORY_MS);

  constructor(
    private readonly clock: Clock,
    private readonly threadsPerCreator: number,
  ) {}

  get length(): number {
    return this.waiting.size;
  }

  /** Rejects with the code `late` if its turn has not come within `patienceMs`. */
  run<T>(owner: Owner, job: (waitedMs: number) => Promise<T>, patienceMs?: number): Promise<T> {
    const { clock } = this;
    const askedAtMs = clock.now();
    return new Promise((resolve, reject) => {
      const giveUp = () => {
        this.waiting.delete(waiting);
        reject(new HogstepError('late', `no thread was free for ${patienceMs} ms`));
      };
      const cancel = patienceMs === undefined ? undefined : clock.after(patienceMs, giveUp);
      const start = () => {
        const startMs = clock.now();
        cancel?.();
        job(startMs - askedAtMs)
          .finally(() => this.finish(owner, clock.now() - startMs))
          .then(resolve, reject);
      };
      const waiting = { owner, start };
      this.waiting.add(waiting);
      this.startNext();
    });
  }

  private finish({ creator, room }: Owner, spentMs: number): void {
    const nowMs = this.clock.now();
    for (const key of [creator, room]) if (key !== undefined) this.usages.add(key, spentMs, nowMs);
    this.running.splice(this.running.indexOf(creator), 1);
    this.startNext();
  }

  private startNext(): void {
    const { running, usages, threadsPerCreator } = this;
    if (running.length > threadsPerCreator) return;
    const nowMs = this.clock.now();
    let [next, least]: [Waiting | undefined, number] = [undefined, Infinity];
    for (const waiting of this.waiting) {
      const { creator, room = '' } = waiting.owner;
      const taken = running.filter((each) => each === creator).length;
      const rank = taken + usages.share(creator, nowMs) + usages.share(room, nowMs) / 1000;
      if (taken < threadsPerCreator && rank < least) [next, least] = [waiting, rank];
    }
    if (!next) return;
    this.waiting.delete(next);
    running.push(next.owner.creator);
    next.start();
    this.startNext();
  }
}
