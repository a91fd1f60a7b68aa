/** Below this share, a key's use is forgotten. */
const NEGLIGIBLE = 1e-6;

/** How much of a thread something has had lately. Older time counts less and less. */
export class Usage {
  private spentMs = 0;
  private atMs = 0;

  /** @param memoryMs After this long, time that was spent counts about a third. */
  constructor(private readonly memoryMs: number) {}

  add(spentMs: number, nowMs: number): void {
    this.spentMs = this.share(nowMs) * this.memoryMs + spentMs;
    this.atMs = nowMs;
  }

  /** From 0 to 1, for one thread. */
  share(nowMs: number): number {
    return (this.spentMs * Math.exp((this.atMs - nowMs) / this.memoryMs)) / this.memoryMs;
  }
}

/** A `Usage` for each creator or room. Its size follows recent use. */
export class Usages {
  private readonly byKey = new Map<string, Usage>();
  private sweepAtSize = 1000;

  constructor(private readonly memoryMs: number) {}

  add(key: string, spentMs: number, nowMs: number): void {
    if (this.byKey.size >= this.sweepAtSize) {
      for (const [other, usage] of this.byKey) if (usage.share(nowMs) < NEGLIGIBLE) this.byKey.delete(other);
      this.sweepAtSize = 1000 + 2 * this.byKey.size;
    }
    let usage = this.byKey.get(key);
    if (!usage) this.byKey.set(key, (usage = new Usage(this.memoryMs)));
    usage.add(spentMs, nowMs);
  }

  share(key: string, nowMs: number): number {
    return this.byKey.get(key)?.share(nowMs) ?? 0;
  }
}
