/** The archive's schema, for SQLite and PostgreSQL. A released migration never changes. */
import { Migrator, type ColumnDefinitionBuilder, type Migration } from 'kysely';
import { HogstepError } from '../../encoding/errors.js';
import { readMatchRecord } from '../store/reading.js';
import { addCommunity } from './community-schema.js';
import { mapKeyOf, playerRowsOf, type Sql, type SqlDatabase } from './tables.js';

const BACKFILL_ROWS = 1000;

const required = (column: ColumnDefinitionBuilder) => column.notNull();
const key = (column: ColumnDefinitionBuilder) => column.primaryKey();
const index = (sql: Sql, table: string, name: string, columns: string[]) =>
  sql.schema.createIndex(name).on(table).columns(columns).execute();

/** A SQLite store has had these since release 1, from its own first migration. */
async function createTables(sql: Sql): Promise<void> {
  const { schema } = sql;
  await schema
    .createTable('content')
    .addColumn('hash', 'text', key)
    .addColumn('bytes', 'bytea', required)
    .execute();
  await schema
    .createTable('uses')
    .addColumn('owner', 'text')
    .addColumn('hash', 'text')
    .addPrimaryKeyConstraint('uses_key', ['owner', 'hash'])
    .execute();
  await index(sql, 'uses', 'uses_by_hash', ['hash']);
  await schema
    .createTable('matches')
    .addColumn('id', 'text', key)
    .addColumn('listed', 'integer', required)
    .addColumn('ended_at', 'text', required)
    .addColumn('record', 'bytea', required)
    .addColumn('replay', 'bytea', required)
    .execute();
  await index(sql, 'matches', 'matches_by_age', ['ended_at']);
  await schema
    .createTable('reports')
    .addColumn('id', 'text', key)
    .addColumn('created_at', 'text', required)
    .addColumn('record', 'bytea', required)
    .addColumn('bytes', 'bytea', required)
    .execute();
}

/** A damaged record is passed over here, and set aside when it is next read. */
async function backfillSearch(sql: Sql): Promise<void> {
  for (let after = ''; ;) {
    const rows = await sql
      .selectFrom('matches')
      .select(['id', 'listed', 'record'])
      .where('id', '>', after)
      .orderBy('id')
      .limit(BACKFILL_ROWS)
      .execute();
    if (rows.length === 0) return;
    for (const { id, listed, record: bytes } of rows) {
      const record = listed ? readMatchRecord(bytes) : undefined;
      if (!record) continue;
      await sql.updateTable('matches').set('map', mapKeyOf(record)).where('id', '=', id).execute();
      for (const row of playerRowsOf({ ...record, id }))
        await sql.insertInto('match_players').values(row).execute();
    }
    after = rows.at(-1)!.id;
  }
}

async function addSearch(sql: Sql): Promise<void> {
  await sql.schema.alterTable('matches').addColumn('map', 'text').execute();
  await sql.schema
    .createTable('match_players')
    .addColumn('match_id', 'text', required)
    .addColumn('name', 'text', required)
    .addColumn('map', 'text')
    .addColumn('ended_at', 'text', required)
    .addPrimaryKeyConstraint('match_players_key', ['match_id', 'name'])
    .execute();
  await backfillSearch(sql);
  await sql.schema.dropIndex('matches_listed').ifExists().execute();
  await index(sql, 'matches', 'matches_listed', ['listed', 'ended_at', 'id']);
  await index(sql, 'matches', 'matches_by_map', ['map', 'listed', 'ended_at', 'id']);
  await index(sql, 'match_players', 'players_by_name', ['name', 'ended_at', 'match_id']);
  await index(sql, 'match_players', 'players_by_map', ['name', 'map', 'ended_at', 'match_id']);
}

async function addHousekeeping(sql: Sql, kind: SqlDatabase['kind']): Promise<void> {
  await sql.schema
    .createTable('damaged')
    .ifNotExists()
    .addColumn('source', 'text')
    .addColumn('id', 'text')
    .addColumn('field', 'text')
    .addColumn('value', kind === 'sqlite' ? 'blob' : 'bytea')
    .execute();
  await sql.schema
    .createTable('facts')
    .addColumn('name', 'text', key)
    .addColumn('value', 'text', required)
    .execute();
}

/** Brings the schema up to date in one transaction. Nodes that start together take turns. */
export async function migrateArchive({ sql, kind }: Pick<SqlDatabase, 'sql' | 'kind'>): Promise<void> {
  const migrations: Record<string, Migration> = {
    '001 tables': { up: (db: Sql) => (kind === 'sqlite' ? Promise.resolve() : createTables(db)) },
    '002 search': { up: addSearch },
    '003 housekeeping': { up: (db: Sql) => addHousekeeping(db, kind) },
    '004 community': { up: addCommunity },
  };
  const { error } = await new Migrator({
    db: sql,
    provider: { getMigrations: () => Promise.resolve(migrations) },
    migrationTableName: 'archive_migrations',
    migrationLockTableName: 'archive_migrations_lock',
  }).migrateToLatest();
  if (error === undefined) return;
  const isNewer = /previously executed migration .* is missing/.test((error as Error).message);
  throw isNewer ? new HogstepError('bad_store', 'a newer release has migrated it') : (error as Error);
}
