import { z } from 'zod';
import { crc32 } from '../../encoding/inflate.js';
import { frameShape, type Frame } from '../../protocol/shapes.js';
import type { JournalEntry } from '../store/records.js';

/** How far ahead frames are allowed, so that most of them need no write. */
const HORIZON_MS = 1500;
const COPIED_AT_ONCE = 1000;

/** Entries of release 1 have no sum. */
const entrySchema = z.strictObject({
  inputs: frameShape.inputs,
  horizon: frameShape.tick,
  sum: z.int().optional(),
});

const sumOf = (index: number, { inputs, horizon }: JournalEntry) =>
  crc32(Buffer.from(JSON.stringify([index, horizon, inputs])));

/** Decides which frames need a journal entry before they leave. */
export class Journal {
  /** @param length How many entries there are already, the last of which reaches to `horizon`. */
  constructor(
    private readonly ticksPerMs: number,
    private length: number,
    private horizon: number,
    private readonly append: (index: number, entry: JournalEntry) => void,
  ) {}

  cover({ tick, inputs }: Frame): void {
    if (inputs.length > 0 || tick > this.horizon)
      this.add(inputs, tick + Math.ceil(HORIZON_MS * this.ticksPerMs));
  }

  /** For a match that starts from another's inputs, which reach up to a tick. */
  copy(inputs: Frame['inputs'], tick: number): void {
    for (let at = 0; at < inputs.length; at += COPIED_AT_ONCE)
      this.add(inputs.slice(at, at + COPIED_AT_ONCE), 0);
    this.seal(tick);
  }

  /** Before an orderly stop: the match is to resume at exactly this tick. */
  seal(tick: number): void {
    this.add([], tick);
  }

  private add(inputs: Frame['inputs'], horizon: number): void {
    const entry: JournalEntry = { inputs, horizon };
    entry.sum = sumOf(this.length, entry);
    this.horizon = horizon;
    this.append(this.length++, entry);
  }
}

/** What a stored journal says, up to its first entry that is missing or altered. */
export interface JournalReading {
  inputs: Frame['inputs'];
  /** The furthest tick before which these are known to be all the inputs. */
  tick: number;
  length: number;
  /** The number of that entry. */
  damagedAt?: number;
}

export function readJournal(entries: readonly unknown[]): JournalReading {
  const inputs: Frame['inputs'] = [];
  let [horizon, certainTick] = [0, 0];
  for (const [index, stored] of entries.entries()) {
    const entry = stored as JournalEntry | undefined;
    const isSound = typeof entry?.sum === 'number' ? entry.sum === sumOf(index, entry) : isPlausible(entry);
    if (!entry || !isSound || (entry.inputs[0]?.tick ?? Infinity) < (inputs.at(-1)?.tick ?? 0))
      return { inputs, tick: certainTick, length: index, damagedAt: index };
    inputs.push(...entry.inputs);
    // An entry without inputs is written when the match passes the horizon before it, or stops short of that.
    certainTick = Math.max(
      certainTick,
      (entry.inputs.at(-1)?.tick ?? Math.min(horizon, entry.horizon) - 1) + 1,
    );
    horizon = entry.horizon;
  }
  return { inputs, tick: horizon, length: entries.length };
}

const isPlausible = (entry: unknown) => entrySchema.safeParse(entry).success;
