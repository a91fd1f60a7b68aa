const WINDOW_MS = 2000;
/** A match counts as slowed below this share of its speed. */
const SLOWED_BELOW = 0.9;

/** Measures how much of its proper speed a match gets, over two seconds at a time. */
export class Pace {
  /** To one decimal, or null while the match keeps time. */
  value: number | null = null;
  private window: { fromMs: number; slipMs: number } | undefined;

  /** Takes the time that a frame has lost, and gives whether `value` has changed. */
  note(slipMs: number, nowMs: number): boolean {
    const window = (this.window ??= { fromMs: nowMs - slipMs, slipMs: 0 });
    window.slipMs += slipMs;
    if (nowMs - window.fromMs < WINDOW_MS) return false;
    this.window = { fromMs: nowMs, slipMs: 0 };
    const pace = Math.max(1 - window.slipMs / (nowMs - window.fromMs), 0);
    const before = this.value;
    this.value = pace < SLOWED_BELOW ? Math.floor(pace * 10) / 10 : null;
    return this.value !== before;
  }
}
