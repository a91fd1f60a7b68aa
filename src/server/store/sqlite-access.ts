import { HogstepError, messageOf } from '../../encoding/errors.js';
import { pacer } from '../pacer.js';
import type { SqliteConnection } from './sqlite-connection.js';

/** Under load, writes wait this long for others to share their commit. */
const COMMIT_EVERY_MS = 2;

interface Write {
  run(): void;
  settle(error?: Error): void;
}

/** Runs the statements of live rooms. Writes that come close together share a transaction. */
export class SqliteAccess {
  private batch: Write[] = [];

  /** @param soon Schedules a commit. */
  constructor(
    private readonly connection: SqliteConnection,
    private readonly soon: (commit: () => void) => unknown = pacer(COMMIT_EVERY_MS),
  ) {}

  /** Returns how many rows it changed. */
  run(sql: string, ...values: unknown[]): number {
    return this.connection.run(sql, values);
  }

  rows(sql: string, ...values: unknown[]): Record<string, unknown>[] {
    return this.connection.all(sql, values);
  }

  column(sql: string, ...values: unknown[]): unknown[] {
    return this.connection.column(sql, values);
  }

  write(run: () => void): Promise<void> {
    return new Promise((resolve, reject) => {
      const settle = (error?: Error) => (error ? reject(error) : resolve());
      if (this.batch.push({ run, settle }) === 1) this.soon(() => this.commit());
    });
  }

  commit(): void {
    const { batch } = this;
    this.batch = [];
    if (batch.length === 0 || !this.attempt(batch)) return batch.forEach((write) => write.settle());
    // One write may be to blame, and must not fail the others.
    for (const write of batch) write.settle(this.attempt([write]));
  }

  private attempt(writes: Write[]): Error | undefined {
    try {
      this.connection.transaction(() => writes.forEach((write) => write.run()));
      return undefined;
    } catch (error) {
      return new HogstepError('store_failed', `the store cannot be written: ${messageOf(error)}`);
    }
  }
}
