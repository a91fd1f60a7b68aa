import type { Frame } from '../../protocol/shapes.js';
import type { JournalEntry } from '../store/records.js';

/** How far ahead frames are allowed, so that most of them need no write. */
const HORIZON_MS = 1500;

/** Decides which frames need a journal entry before they leave. */
export class Journal {
  private horizon: number;
  private length: number;

  constructor(
    private readonly ticksPerMs: number,
    past: readonly JournalEntry[],
    private readonly append: (index: number, entry: JournalEntry) => void,
  ) {
    this.horizon = past.at(-1)?.horizon ?? 0;
    this.length = past.length;
  }

  cover({ tick, inputs }: Frame): void {
    if (inputs.length > 0 || tick > this.horizon)
      this.add(inputs, tick + Math.ceil(HORIZON_MS * this.ticksPerMs));
  }

  /** Before an orderly stop: the match is to resume at exactly this tick. */
  seal(tick: number): void {
    this.add([], tick);
  }

  private add(inputs: Frame['inputs'], horizon: number): void {
    this.horizon = horizon;
    this.append(this.length++, { inputs, horizon });
  }
}
