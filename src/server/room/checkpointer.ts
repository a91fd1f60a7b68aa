import { messageOf } from '../../encoding/errors.js';
import type { Services } from '../services.js';
import type { Outbox } from './outbox.js';
import type { Simulation } from './simulation.js';

/** The most that a rebuild has to play again, in ticks and in a host's time, unless the server is too busy. */
const EVERY_TICKS = 120_000;
const EVERY_SPENT_MS = 2000;
const MEBIBYTE = 1024 * 1024;
/** The store is written on the main thread, which a larger one would hold up. */
const MAX_BYTES = 8 * MEBIBYTE;

/** Keeps a match's checkpoint recent. It only shortens a rebuild, so the match neither waits for it nor minds its loss. */
export class Checkpointer {
  private lastBytes = 0;

  constructor(
    private readonly simulation: Simulation,
    private readonly services: Services,
    private readonly outbox: Outbox,
  ) {}

  /** Called after each frame. */
  poll(): void {
    const { simulation } = this;
    const { jobs, log } = this.services;
    // A large one costs more, so it has to save more.
    const isCostly = simulation.spentSinceCheckpointMs >= EVERY_SPENT_MS * (1 + this.lastBytes / MEBIBYTE);
    const isOld = simulation.tick >= simulation.checkpointTick + EVERY_TICKS;
    if (!(isCostly || isOld) || jobs.isCheckpointing) return;
    jobs.isCheckpointing = true;
    [simulation.checkpointTick, simulation.spentSinceCheckpointMs] = [simulation.tick, 0];
    this.save().catch((error: unknown) => log.warn({ cause: messageOf(error) }, 'a checkpoint was not kept'));
  }

  private async save(): Promise<void> {
    const { simulation } = this;
    const { jobs, store } = this.services;
    const { owner, matchId } = simulation.source;
    const bytes = await simulation
      .ask('capture', null)
      .then(({ answer }) => jobs.checkpoint(owner, answer))
      .finally(() => (jobs.isCheckpointing = false));
    this.lastBytes = bytes.length;
    if (bytes.length > MAX_BYTES) throw new Error(`it has ${bytes.length} bytes`);
    // Write the checkpoint after the journal: recovery assumes that the journal covers it.
    await new Promise<void>((resolve) => this.outbox.deliver(resolve));
    await store.saveCheckpoint(owner.room, matchId, bytes);
  }
}
