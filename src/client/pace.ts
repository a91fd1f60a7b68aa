const FRAMES_KEPT = 30;
const FIRST_BUFFER_MS = 220;
const SPARE_MS = 20;
const MAX_BUFFER_MS = 600;
const MAX_LEAD_MS = 1200;
/** Well beyond the lead, so that even a bad line doesn't make prediction stop and go. */
const MAX_PREDICTION_MS = 3000;
const STALL_MS = 1500;
/** How much of the lead that late inputs have added is left after each frame. */
const EXTRA_LEAD_KEPT = 0.99;

/** Judges from the arrival of frames where the server's clock is, and how uneven the line is. */
export class Pace {
  /** For each frame: when tick 0 would have arrived at its pace, and the same for the tick before it. */
  #frames: { originMs: number; neededMs: number }[] = [];
  #lastTick: number;
  #extraLeadMs = 0;

  constructor(
    readonly ticksPerMs: number,
    tick: number,
    nowMs: number,
  ) {
    const originMs = nowMs - tick / ticksPerMs;
    this.#frames.push({ originMs, neededMs: originMs + FIRST_BUFFER_MS });
    this.#lastTick = tick;
  }

  arrived(tick: number, nowMs: number): void {
    const originMs = nowMs - tick / this.ticksPerMs;
    // Such a delay is a stall of the server or of this page, and says nothing about the line.
    if (originMs - this.#originMs > STALL_MS) this.#frames = [];
    this.#frames.push({ originMs, neededMs: nowMs - this.#lastTick / this.ticksPerMs });
    if (this.#frames.length > FRAMES_KEPT) this.#frames.shift();
    this.#lastTick = tick;
    this.#extraLeadMs *= EXTRA_LEAD_KEPT;
  }

  landedLate(ticks: number): void {
    this.#extraLeadMs = Math.min(this.#extraLeadMs + ticks / this.ticksPerMs, MAX_BUFFER_MS);
  }

  /** The delay at which none of the recent frames would have come too late. */
  get bufferMs(): number {
    const neededMs = Math.max(...this.#frames.map((frame) => frame.neededMs));
    return Math.min(neededMs - this.#originMs + SPARE_MS, MAX_BUFFER_MS);
  }

  /** The tick to show to someone who only watches. */
  bufferedTick(nowMs: number): number {
    return (nowMs - this.#originMs - this.bufferMs) * this.ticksPerMs;
  }

  /** The tick that the server will not have passed when an input that leaves now reaches it. */
  leadingTick(nowMs: number, roundTripMs: number): number {
    const jitterMs = Math.max(...this.#frames.map((frame) => frame.originMs)) - this.#originMs;
    const leadMs = roundTripMs + Math.min(jitterMs, MAX_BUFFER_MS) + this.#extraLeadMs + SPARE_MS;
    return Math.min(
      (nowMs - this.#originMs + Math.min(leadMs, MAX_LEAD_MS)) * this.ticksPerMs,
      this.furthestTick,
    );
  }

  /** Prediction stops here until the server is heard from again. */
  get furthestTick(): number {
    return this.#lastTick + Math.ceil(MAX_PREDICTION_MS * this.ticksPerMs);
  }

  get #originMs(): number {
    return Math.min(...this.#frames.map((frame) => frame.originMs));
  }
}
