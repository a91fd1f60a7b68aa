import { setImmediate } from 'node:timers/promises';

/** Time that passes only when a test says so. */
export class VirtualClock {
  timeMs = 0;
  timers = [];

  constructor(jitter = () => 0.5) {
    this.jitter = jitter;
  }

  now = () => this.timeMs;

  after = (delayMs, action) => {
    const timer = { atMs: this.timeMs + delayMs, action };
    const later = this.timers.findIndex((other) => other.atMs > timer.atMs);
    this.timers.splice(later < 0 ? this.timers.length : later, 0, timer);
    return () => (timer.action = undefined);
  };

  /** Runs the next timer if it is due by `limitMs`, and all promises that follow from it. */
  async runNext(limitMs) {
    while (this.timers[0] && !this.timers[0].action) this.timers.shift();
    const timer = this.timers[0]?.atMs <= limitMs ? this.timers.shift() : undefined;
    if (timer) this.timeMs = Math.max(this.timeMs, timer.atMs);
    timer?.action();
    await setImmediate();
    return timer !== undefined || this.timers[0]?.atMs <= limitMs;
  }

  async pass(durationMs) {
    const endMs = this.timeMs + durationMs;
    while (await this.runNext(endMs));
    this.timeMs = endMs;
  }

  async until(condition, limitMs = 600_000) {
    const endMs = this.timeMs + limitMs;
    while (!condition()) {
      if (!(await this.runNext(endMs)) && !condition()) throw new Error(`still waiting for ${condition}`);
    }
  }

  /** Lets up to `limitMs` pass for a promise to settle. After that it may still wait for real work, and what follows at once from that. */
  async settle(promise, limitMs = 500) {
    const endMs = this.timeMs + limitMs;
    let settled = false;
    promise.catch(() => {}).then(() => (settled = true));
    while (!settled) await this.runNext(Math.max(endMs, this.timeMs + 5));
    return promise;
  }
}
