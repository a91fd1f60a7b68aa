import type { Clock } from '../clock/clock.js';

/** Long enough that one stall doesn't count. */
const WINDOW_MS = 3000;

/**
 * Tells whether most rooms have lately been stepped too late. How busy the thread is would say less, since
 * the busier it is, the more work shares each turn of the event loop.
 */
export class LagMeter {
  private sinceMs: number;
  /** Late steps, less punctual ones. */
  private balance = 0;
  private wasLate = false;

  constructor(
    private readonly clock: Clock,
    private readonly limitMs: number,
  ) {
    this.sinceMs = clock.now();
  }

  record(lagMs: number): void {
    this.balance += lagMs > this.limitMs ? 1 : -1;
    this.review();
  }

  get isLate(): boolean {
    this.review();
    return this.wasLate;
  }

  private review(): void {
    const nowMs = this.clock.now();
    if (nowMs - this.sinceMs < WINDOW_MS) return;
    [this.sinceMs, this.wasLate, this.balance] = [nowMs, this.balance > 0, 0];
  }
}
