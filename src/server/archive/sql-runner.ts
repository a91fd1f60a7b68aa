import type { OnConflictBuilder } from 'kysely';
import { HogstepError } from '../../encoding/errors.js';
import type { Sql, SqlDatabase, Tables } from './tables.js';

export const keepFirst = <T extends keyof Tables>(conflict: OnConflictBuilder<Tables, T>) =>
  conflict.doNothing();

/** Runs queries, and gives each failure a code and a message that clients may see. */
export class SqlRunner {
  /** Without a database, every query is refused with what the server lacks. */
  constructor(private readonly database: SqlDatabase | undefined) {}

  get isPresent(): boolean {
    return this.database !== undefined;
  }

  /** In SQLite the live rooms share the connection, so `work` may await nothing but its queries. */
  write<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return this.read((sql) => sql.transaction().execute(work));
  }

  read<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    const { database } = this;
    if (!database) {
      const message = 'players, ratings and moderation are kept in SQL: with --redis, they need --database';
      return Promise.reject(new HogstepError('needs_database', message));
    }
    return work(database.sql).catch((error: unknown) => {
      if (error instanceof HogstepError) throw error;
      throw Object.assign(new HogstepError('store_failed', database.explain(error)), { cause: error });
    });
  }
}
