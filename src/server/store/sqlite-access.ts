import type { Database, Statement } from 'better-sqlite3';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import { pacer } from '../pacer.js';

/** Under load, writes wait this long for others to share their commit. */
const COMMIT_EVERY_MS = 2;

interface Write {
  run(): void;
  settle(error?: Error): void;
}

/** Runs statements on a database. Writes that come close together share a transaction. */
export class SqliteAccess {
  private readonly statements = new Map<string, Statement>();
  private batch: Write[] = [];
  private readonly transact: (writes: Write[]) => void;

  /** @param soon Schedules a commit. */
  constructor(
    private readonly database: Database,
    private readonly soon: (commit: () => void) => unknown = pacer(COMMIT_EVERY_MS),
  ) {
    this.transact = database.transaction((writes: Write[]) => writes.forEach((write) => write.run()));
  }

  private prepared(sql: string): Statement {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.database.prepare(sql)));
    return statement;
  }

  /** Returns how many rows it changed. */
  run(sql: string, ...values: unknown[]): number {
    return this.prepared(sql).run(...values).changes;
  }

  rows(sql: string, ...values: unknown[]): unknown[][] {
    return this.prepared(sql)
      .raw()
      .all(...values) as unknown[][];
  }

  column(sql: string, ...values: unknown[]): unknown[] {
    return this.prepared(sql)
      .pluck()
      .all(...values);
  }

  blobs(sql: string, ...values: unknown[]): Promise<Uint8Array[]> {
    return new Promise((resolve) =>
      resolve(this.column(sql, ...values).map((blob) => new Uint8Array(blob as Buffer))),
    );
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
      this.transact(writes);
      return undefined;
    } catch (error) {
      return new HogstepError('store_failed', `the store cannot be written: ${messageOf(error)}`);
    }
  }
}
