import { HogstepError } from '../encoding/errors.js';
import type { Clock } from '../clock/clock.js';

const MINUTE_MS = 60_000;

/** A limit on a rate: it holds `capacity`, and refills in `periodMs`. */
export class TokenBucket {
  private left: number;
  private atMs: number;

  constructor(
    private readonly clock: Clock,
    private readonly capacity: number,
    private readonly what: string,
    private readonly periodMs = MINUTE_MS,
  ) {
    this.left = capacity;
    this.atMs = clock.now();
  }

  get isFull(): boolean {
    return this.refill() === this.capacity;
  }

  /** Throws if less than `amount` is left. */
  require(amount = 1): void {
    if (this.refill() < Math.min(amount, this.capacity)) {
      const limit = `${this.capacity} in ${this.periodMs / 1000} s`;
      throw new HogstepError('rate_limited', `too many ${this.what}: the limit is ${limit}`);
    }
  }

  spend(amount = 1): void {
    this.require(amount);
    this.left -= amount;
  }

  /** As `spend`, but it gives false where that throws. */
  trySpend(amount: number): boolean {
    if (this.refill() < Math.min(amount, this.capacity)) return false;
    this.left -= amount;
    return true;
  }

  private refill(): number {
    const now = this.clock.now();
    this.left = Math.min(this.capacity, this.left + ((now - this.atMs) * this.capacity) / this.periodMs);
    this.atMs = now;
    return this.left;
  }
}

/** A bucket for each address. Full ones are forgotten, so memory follows recent use. */
export class TokenBuckets {
  private readonly byKey = new Map<string, TokenBucket>();
  private sweepAtSize = 1000;

  constructor(
    private readonly clock: Clock,
    private readonly capacity: number,
    private readonly what: string,
    private readonly periodMs = MINUTE_MS,
  ) {}

  of(key: string): TokenBucket {
    if (this.byKey.size >= this.sweepAtSize) {
      for (const [other, bucket] of this.byKey) if (bucket.isFull) this.byKey.delete(other);
      this.sweepAtSize = 1000 + 2 * this.byKey.size;
    }
    let bucket = this.byKey.get(key);
    if (!bucket)
      this.byKey.set(key, (bucket = new TokenBucket(this.clock, this.capacity, this.what, this.periodMs)));
    return bucket;
  }
}

/** How many of something each address holds. */
export class Counter {
  total = 0;
  private readonly counts = new Map<string, number>();

  of(key: string): number {
    return this.counts.get(key) ?? 0;
  }

  add(key: string, change: 1 | -1): void {
    const count = this.of(key) + change;
    this.total += change;
    if (count === 0) this.counts.delete(key);
    else this.counts.set(key, count);
  }
}
