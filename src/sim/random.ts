import tychei from 'seedrandom/lib/tychei.js';
import { sha256 } from '../encoding/digest.js';

export type RandomState = Record<'a' | 'b' | 'c' | 'd', number>;

/** A seeded stream of random numbers whose position can be saved. */
export class Random {
  readonly #stream: ReturnType<typeof tychei>;

  /** Seed text is hashed first, so that similar seeds give unrelated streams. */
  constructor(from: string | RandomState) {
    this.#stream =
      typeof from === 'string' ? tychei(sha256(from), { state: true }) : tychei('', { state: from });
  }

  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    return Math.floor(this.#stream() * bound);
  }

  between(low: number, high: number): number {
    return low + this.#stream() * (high - low);
  }

  save(): RandomState {
    const { a, b, c, d } = this.#stream.state();
    return { a, b, c, d };
  }
}
