import type { Logger } from 'pino';
import type { Clock } from '../../clock/clock.js';
import type { Bundle } from '../../content/bundle.js';
import type { PackedState } from '../jobs/packing.js';
import { HostThread, type Placement, type SpawnHost } from './host-thread.js';
import type { Lane } from './host.js';
import { DOUBT_MS, isScripted, LIGHT_SHARE } from './messages.js';

const SAMPLE_MS = 500;
/** A thread that owes an answer for this many samples hangs where no time limit reaches. */
const MAX_SILENCES = 30;
/** What a match is taken to cost until it is measured. */
const PRESUMED_SHARE = 0.002;
/** A match is moved from a thread that is this busy, to one that is less so by `UNEVEN_SHARE`. */
const CROWDED_SHARE = 0.7;
const UNEVEN_SHARE = 0.25;
/** A match leaves the slow lane when none of its frames has taken `CALM_MS` in this many samples. */
const CALM_SAMPLES = 60;
const CALM_MS = 50;

export interface HostPoolOptions {
  threads: number;
  maxScriptBytes: number;
  /** False for a creator that may stand for many people, such as a proxy on this machine. */
  isOneUser(creator: string): boolean;
  spawn: SpawnHost;
  /** Schedules the sending of a batch. */
  soon(flush: () => void): void;
  clock: Clock;
  log: Logger;
}

/** How much of the shared threads' time is taken, from 0 to 1. */
export interface Load {
  total: number;
  /** Counting no match for more than a light one, which is all that a light match has to wait for. */
  light: number;
}

const sumOf = <T>(items: Iterable<T>, value: (item: T) => number) =>
  [...items].reduce((sum, item) => sum + value(item), 0);
const leastOf = <T>(items: readonly T[], value: (item: T) => number): T | undefined =>
  items.reduce<T | undefined>((best, item) => (best && value(best) <= value(item) ? best : item), undefined);

/**
 * The threads that run matches. It starts them as they are needed, puts each match where there is most
 * room, and meters them. One further thread, the slow lane, takes the matches that overran on the others.
 */
export class HostPool {
  private readonly running = new Set<HostThread>();
  private readonly calmSamples = new WeakMap<Placement, number>();
  /** Until when each suspect's scripted matches belong in the slow lane. */
  private readonly suspects = new Map<string, number>();
  private lastId = 0;
  private isFlushDue = false;
  private sampledAtMs: number;
  private cancelSample = () => {};
  private closed = false;
  /** How many threads have died. */
  deaths = 0;

  constructor(private readonly options: HostPoolOptions) {
    this.sampledAtMs = options.clock.now();
    this.start('shared');
    this.sampleLater();
  }

  get threads(): readonly HostThread[] {
    return [...this.running];
  }

  get load(): Load {
    const shared = this.threadsOf('shared');
    const total = sumOf(shared, ({ share }) => share);
    const excess = sumOf(shared, ({ placements }) =>
      sumOf(placements.values(), ({ share }) => Math.max(share - LIGHT_SHARE, 0)),
    );
    const { threads } = this.options;
    return { total: total / threads, light: Math.max(total - excess, 0) / threads };
  }

  /** Whether a creator has a match that is not light. */
  isHeavy(creator: string): boolean {
    return this.placements().some((each) => each.creator === creator && each.share > LIGHT_SHARE);
  }

  /** Where a match belongs that has not overrun itself. */
  laneFor(creator: string, bundle: Bundle): Lane {
    return this.suspects.has(this.suspectOf(creator, bundle)) && isScripted(bundle) ? 'slow' : 'shared';
  }

  /** Each overrun holds a shared thread up, so a creator must not get to cause one with each of its rooms. */
  noteOverrun(creator: string, bundle: Bundle): void {
    this.suspects.set(this.suspectOf(creator, bundle), this.options.clock.now() + DOUBT_MS);
    for (const { placements } of this.threadsOf('shared'))
      for (const each of placements.values())
        if (this.laneFor(each.creator, each.bundle) === 'slow') each.verdict ??= 'move';
  }

  place(lane: Lane, creator: string, bundle: Bundle, state: PackedState) {
    if (this.closed) throw new Error('the threads are closed');
    return this.threadFor(lane).place(++this.lastId, creator, bundle, state);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.cancelSample();
    await Promise.all(this.threads.map((thread) => thread.terminate()));
  }

  private suspectOf(creator: string, bundle: Bundle): string {
    return this.options.isOneUser(creator) ? creator : `${creator} ${bundle.hash}`;
  }

  private threadsOf(lane: Lane): HostThread[] {
    return this.threads.filter((thread) => thread.lane === lane);
  }

  private placements(): Placement[] {
    return this.threads.flatMap(({ placements }) => [...placements.values()]);
  }

  private threadFor(lane: Lane): HostThread {
    const threads = this.threadsOf(lane);
    const best = leastOf(threads, ({ share, placements }) => share + placements.size * PRESUMED_SHARE);
    const mayGrow = threads.length < (lane === 'slow' ? 1 : this.options.threads);
    return !best || (mayGrow && best.placements.size > 0) ? this.start(lane) : best;
  }

  private start(lane: Lane): HostThread {
    const thread: HostThread = new HostThread(lane, this.options.spawn, {
      onBatch: () => this.flushSoon(),
      onExit: (cause) => {
        if (!this.running.delete(thread) || this.closed) return;
        this.deaths++;
        this.options.log.error({ lane, cause }, 'a thread died, and its matches go to another');
      },
    });
    this.running.add(thread);
    return thread;
  }

  /** All threads get their batches together, so that their answers can share a commit. */
  private flushSoon(): void {
    if (this.isFlushDue) return;
    this.isFlushDue = true;
    this.options.soon(() => {
      this.isFlushDue = false;
      for (const thread of this.running) thread.flush();
    });
  }

  private sampleLater(): void {
    this.cancelSample = this.options.clock.after(SAMPLE_MS, () => {
      const nowMs = this.options.clock.now();
      for (const thread of this.running) this.sample(thread, nowMs - this.sampledAtMs);
      this.sampledAtMs = nowMs;
      this.rebalance();
      this.reviewSlowLane();
      this.boundMemory();
      this.sampleLater();
    });
  }

  private sample(thread: HostThread, sinceMs: number): void {
    thread.share = Math.min((thread.busyMs - thread.sampledMs) / sinceMs, 1);
    thread.sampledMs = thread.busyMs;
    for (const placement of thread.placements.values()) {
      // A match that waits its turn is answered less often than it is sampled.
      placement.share = (3 * placement.share + (placement.spentMs - placement.sampledMs) / sinceMs) / 4;
      placement.sampledMs = placement.spentMs;
    }
    thread.silences = thread.isOwing ? thread.silences + 1 : 0;
    if (thread.silences === MAX_SILENCES) void thread.terminate();
  }

  /** Moves the largest match that leaves the two threads more even than they were. */
  private rebalance(): void {
    const shared = this.threadsOf('shared');
    const busiest = leastOf(shared, ({ share }) => -share);
    if (!busiest || busiest.share < CROWDED_SHARE) return;
    const leastShare =
      shared.length < this.options.threads ? 0 : Math.min(...shared.map(({ share }) => share));
    const gap = busiest.share - leastShare;
    if (gap < UNEVEN_SHARE) return;
    const movable = [...busiest.placements.values()].filter(({ share }) => share <= gap / 2);
    const chosen = leastOf(movable, ({ share }) => -share);
    if (chosen && chosen.share > PRESUMED_SHARE) chosen.verdict ??= 'move';
  }

  private reviewSlowLane(): void {
    for (const [suspect, untilMs] of this.suspects)
      if (untilMs <= this.sampledAtMs) this.suspects.delete(suspect);
    for (const placement of this.threadsOf('slow')[0]?.placements.values() ?? []) {
      const samples = placement.peakMs < CALM_MS ? (this.calmSamples.get(placement) ?? 0) + 1 : 0;
      this.calmSamples.set(placement, samples);
      placement.peakMs = 0;
      if (samples >= CALM_SAMPLES && this.laneFor(placement.creator, placement.bundle) === 'shared')
        placement.verdict ??= 'move';
    }
  }

  /** The creator whose scripts hold most loses the match that holds most. */
  private boundMemory(): void {
    const all = this.placements().filter(({ verdict }) => verdict !== 'out_of_memory');
    if (sumOf(all, ({ scriptBytes }) => scriptBytes) <= this.options.maxScriptBytes) return;
    const held = new Map<string, number>();
    for (const { creator, scriptBytes } of all) held.set(creator, (held.get(creator) ?? 0) + scriptBytes);
    const [creator] = leastOf([...held], ([, bytes]) => -bytes)!;
    const theirs = all.filter((each) => each.creator === creator);
    leastOf(theirs, ({ scriptBytes }) => -scriptBytes)!.verdict = 'out_of_memory';
  }
}
