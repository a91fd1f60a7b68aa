import type { Clock } from '../clock/clock.js';

const SAMPLE_MS = 500;
/** Long enough that a stall or a rush of set-ups passes. */
const PATIENCE_MS = 3000;
const LONGEST_WAIT_MS = 10_000;
/** Up to this many rooms always open. If so few keep the thread busy, refusing more would not help. */
const FREE_ROOMS = 20;
/** New rooms may cost more than those that were measured, so each sample gives away only part of what is left. */
const SHARE_GIVEN = 0.25;

/** Lets rooms open only as fast as the thread is seen to have time for them, so that none of them runs late. */
export class Headroom {
  private sampled = { atMs: 0, busyMs: 0, share: 0 };
  private permits = 0;
  private samplesWithout = 0;
  private waiting: { untilMs: number; tell: (admitted: boolean) => void }[] = [];
  /** Set while it takes samples, which it does only with many rooms open. */
  private cancelSample: (() => void) | undefined;

  /**
   * @param busyMs For how long the thread has worked so far.
   * @param limit The share of its time that it may work, from 0 to 1.
   */
  constructor(
    private readonly clock: Clock,
    private readonly busyMs: () => number,
    private readonly countRooms: () => number,
    private readonly limit: number,
  ) {}

  /** It has had no time for another room for a while. */
  get isSpent(): boolean {
    return this.samplesWithout * SAMPLE_MS >= PATIENCE_MS && this.countRooms() >= FREE_ROOMS;
  }

  stop(): void {
    this.cancelSample?.();
    for (const { tell } of this.waiting.splice(0)) tell(false);
  }

  /** Resolves to whether one more room may open, after a wait if it can't at once. */
  admit(): Promise<boolean> {
    if (this.countRooms() < FREE_ROOMS) return Promise.resolve(true);
    if (!this.cancelSample) {
      this.sampled = { atMs: this.clock.now(), busyMs: this.busyMs(), share: 0 };
      this.permits = this.samplesWithout = 0;
      this.sampleLater();
    }
    return new Promise((tell) => {
      this.waiting.push({ untilMs: this.clock.now() + LONGEST_WAIT_MS, tell });
      this.serve();
    });
  }

  private sampleLater(): void {
    this.cancelSample = this.clock.after(SAMPLE_MS, () => {
      this.sample();
      this.serve();
      if (this.countRooms() >= FREE_ROOMS || this.waiting.length > 0) this.sampleLater();
      else this.cancelSample = undefined;
    });
  }

  private sample(): void {
    const [last, atMs, busyMs, rooms] = [this.sampled, this.clock.now(), this.busyMs(), this.countRooms()];
    const latest = (busyMs - last.busyMs) / (atMs - last.atMs);
    // One quiet moment shows nothing.
    const share = Math.max(latest, (latest + last.share) / 2, Number.EPSILON);
    const fitting = this.limit >= 1 ? Infinity : (rooms * (this.limit - share)) / share;
    this.sampled = { atMs, busyMs, share };
    this.permits = Math.max(Math.floor(fitting * SHARE_GIVEN), FREE_ROOMS - rooms, 0);
    this.samplesWithout = this.permits > 0 ? 0 : this.samplesWithout + 1;
  }

  private serve(): void {
    const { waiting } = this;
    for (; waiting.length > 0 && this.permits > 0; this.permits--) waiting.shift()!.tell(true);
    const nowMs = this.isSpent ? Infinity : this.clock.now();
    while (waiting.length > 0 && waiting[0]!.untilMs <= nowMs) waiting.shift()!.tell(false);
  }
}
