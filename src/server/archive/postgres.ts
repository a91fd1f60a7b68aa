import { Kysely, PostgresDialect, sql as raw, type PostgresPoolClient } from 'kysely';
import { DatabaseError, Pool } from 'pg';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import { migrateArchive } from './migrations.js';
import type { Sql, SqlDatabase, Tables } from './tables.js';

const CONNECTIONS = 5;
const CONNECT_MS = 3000;
const QUERY_MS = 15_000;
/** The key of the advisory lock on content: "HOGD". */
const CONTENT_LOCK = 0x484f4744;

/** Connections, resources and restarts: the classes of PostgreSQL's errors that pass by themselves. */
const isOutage = (error: unknown) =>
  !(error instanceof HogstepError) &&
  (!(error instanceof DatabaseError) || /^(08|53|57)/.test(error.code ?? ''));

function connect(url: string, queryMs: number | undefined): Sql {
  const pool = new Pool({
    connectionString: url,
    application_name: 'hogstep',
    max: CONNECTIONS,
    connectionTimeoutMillis: CONNECT_MS,
    query_timeout: queryMs,
    keepAlive: true,
  });
  // A lost connection also fails its query, which is where it is handled.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  async function take() {
    const client = await pool.connect();
    let failure: Error | undefined;
    // After a time-out the connection still waits for its answer, so it must not be used again.
    const query = async (text: string, values: unknown[]) => {
      if (failure) throw failure;
      return client.query(text, values).catch((error: Error) => {
        if (!(error instanceof DatabaseError) || isOutage(error)) failure = error;
        throw error;
      });
    };
    return { query, release: () => client.release(failure) } as unknown as PostgresPoolClient;
  }
  return new Kysely<Tables>({
    dialect: new PostgresDialect({ pool: { connect: take, end: () => pool.end() } }),
  });
}

/** A PostgreSQL database. It connects when it is asked something, and again after an outage. */
export class Postgres implements SqlDatabase {
  readonly kind = 'postgres';
  readonly sql: Sql;
  /** The URL without its user, password and options. */
  readonly name: string;

  constructor(private readonly url: string) {
    const { host, pathname } = new URL(url);
    this.name = `postgres://${host}${pathname}`;
    this.sql = connect(url, QUERY_MS);
  }

  /** Rejects with `store_failed` if the database is away, and with `bad_store` if it refuses. */
  async migrate(): Promise<void> {
    // A migration may take long, or wait for that of another node.
    const sql = connect(this.url, undefined);
    try {
      await migrateArchive({ sql, kind: this.kind });
    } catch (error) {
      const cause = messageOf(error) || String((error as { code?: string }).code);
      throw new HogstepError(
        isOutage(error) ? 'store_failed' : 'bad_store',
        `cannot use ${this.name}: ${cause}`,
      );
    } finally {
      await sql.destroy();
    }
  }

  lockContent(transaction: Sql, purpose: 'use' | 'prune'): Promise<unknown> {
    const lock = purpose === 'use' ? raw`pg_advisory_xact_lock_shared` : raw`pg_advisory_xact_lock`;
    return raw`select ${lock}(${raw.lit(CONTENT_LOCK)})`.execute(transaction);
  }

  /** Autovacuum sees to it. */
  shrink(): Promise<void> {
    return Promise.resolve();
  }

  explain(error: unknown): string {
    return `the archive cannot be used: its database ${isOutage(error) ? 'is away' : 'refuses'}`;
  }

  close(): Promise<void> {
    return this.sql.destroy();
  }
}
