import { createRequire } from 'node:module';
import { Kysely, SqliteAdapter, SqliteDialect } from 'kysely';
import type Database from 'libsql';
import { messageOf } from '../../encoding/errors.js';
import type { Sql, Tables } from '../archive/tables.js';

/** Its binary is an optional package, so it may be missing. A server on Redis runs without it. */
function loadDriver(): typeof Database {
  try {
    return createRequire(import.meta.url)('libsql') as typeof Database;
  } catch (error) {
    const cause = messageOf(error).split('\n')[0]!;
    throw new Error(
      `the SQLite driver for ${process.platform} on ${process.arch} does not load (${cause}). ` +
        'Install hogstep with its optional packages, or use --redis',
      { cause: error },
    );
  }
}

/** SQLite can roll a change of its schema back, though Kysely doesn't count on that. */
class TransactionalAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

class TransactionalDialect extends SqliteDialect {
  override createAdapter(): SqliteAdapter {
    return new TransactionalAdapter();
  }
}

/** The one place that knows the SQLite driver. Blobs come back as `ArrayBuffer`s. */
export class SqliteConnection {
  /** The query builder, on this same connection. */
  readonly sql: Sql;
  private readonly database: Database.Database;
  /** The driver frees a statement only when it is collected, so each is prepared once. */
  private readonly statements = new Map<string, Database.Statement>();

  /** @param location A `file:` URL, or `:memory:`. */
  constructor(location: string, timeoutMs: number) {
    this.database = new (loadDriver())(location, { timeout: timeoutMs });
    const prepare = (text: string) => ({
      reader: /^\s*(select|with|pragma)\b/i.test(text),
      all: (values: readonly unknown[]) => this.all(text, values),
      iterate: (values: readonly unknown[]) => this.all(text, values).values(),
      run: (values: readonly unknown[]) => ({
        changes: text === 'rollback' ? this.rollBack() : this.run(text, values),
        lastInsertRowid: 0,
      }),
    });
    this.sql = new Kysely<Tables>({
      dialect: new TransactionalDialect({ database: { prepare, close() {} } }),
    });
  }

  /** Runs any number of statements that have no parameters. */
  exec(text: string): void {
    this.database.exec(text);
  }

  /** Returns how many rows it changed. */
  run(text: string, values: readonly unknown[] = []): number {
    return this.using(text, (statement) => statement.run(values).changes);
  }

  all(text: string, values: readonly unknown[] = []): Record<string, unknown>[] {
    return this.using(text, (statement) => statement.all(values) as Record<string, unknown>[]);
  }

  /** The first column of each row. */
  column(text: string, values: readonly unknown[] = []): unknown[] {
    return this.all(text, values).map((row) => Object.values(row)[0]);
  }

  pragma(text: string): unknown {
    return this.column(`PRAGMA ${text}`)[0];
  }

  transaction(work: () => void): void {
    this.run('BEGIN');
    try {
      work();
      this.run('COMMIT');
    } catch (error) {
      this.rollBack();
      throw error;
    }
  }

  close(): void {
    if (!this.database.open) return;
    this.rollBack();
    this.statements.clear();
    this.database.close();
  }

  /** After some errors SQLite has done it already. */
  private rollBack(): number {
    if (this.database.inTransaction) this.exec('ROLLBACK');
    return 0;
  }

  private using<T>(text: string, work: (statement: Database.Statement) => T): T {
    // The driver would abort the process.
    if (!this.database.open) throw new Error('it is closed');
    // A pragma takes effect when it is prepared.
    if (text.startsWith('PRAGMA')) return work(this.database.prepare(text));
    let statement = this.statements.get(text);
    if (!statement) this.statements.set(text, (statement = this.database.prepare(text)));
    return work(statement);
  }
}
