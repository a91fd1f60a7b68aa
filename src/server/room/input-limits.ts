import type { Clock } from '../../clock/clock.js';
import type { TimedInput } from '../../match/index.js';
import type { Settings } from '../settings.js';
import { TokenBucket } from '../token-bucket.js';

/** How many seconds' worth may come at once, so that plans and a link that stalled get through. */
const BURST_SECONDS = 8;

export interface Refusal {
  code: string;
  message: string;
}

/** How many inputs each seat may add to a match. Seats share the match's limit equally, so none can use up another's. */
export class InputLimits {
  private readonly seats: { rate: TokenBucket; applied: number }[];
  private readonly perSeat: number;

  constructor(
    clock: Clock,
    private readonly settings: Settings,
    seatCount: number,
  ) {
    const { inputsPerSecond, maxInputsPerSeat, maxInputsPerMatch, speed } = settings;
    const periodMs = (BURST_SECONDS * 1000) / Math.max(speed, 1);
    this.perSeat = Math.min(maxInputsPerSeat, Math.floor(maxInputsPerMatch / seatCount));
    this.seats = Array.from({ length: seatCount }, () => ({
      rate: new TokenBucket(clock, BURST_SECONDS * inputsPerSecond, 'inputs', periodMs),
      applied: 0,
    }));
  }

  count(applied: readonly TimedInput[]): void {
    for (const { team, input } of applied)
      if (this.seats[team] && input.type !== 'entropy') this.seats[team].applied++;
  }

  /** Takes `count` more for a team that has `waiting` already, or says why not. */
  take(team: number, count: number, waiting: number): Refusal | undefined {
    const seat = this.seats[team]!;
    if (seat.applied + waiting + count > this.perSeat)
      return {
        code: 'limit',
        message: `a seat has ${this.perSeat} inputs in this match; it can still forfeit`,
      };
    if (seat.rate.trySpend(count)) return undefined;
    return {
      code: 'rate_limited',
      message: `a seat may send ${this.settings.inputsPerSecond} inputs a second`,
    };
  }
}
