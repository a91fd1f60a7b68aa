import { setImmediate } from 'node:timers/promises';
import type { Logger } from 'pino';
import { encode } from '../../encoding/msgpack.js';
import { readMatchRecord, readReportRecord, readStoredMatch } from '../store/reading.js';
import type { MatchRecord, Page, ReportRecord, StoredMatch, StoredReplay } from '../store/records.js';
import { hasHash, type ContentReader } from '../store/store.js';
import type { LocalArchive, MatchFilter } from './archive.js';
import { admitPlayers, countMatch } from './counting.js';
import { SoundRows } from './sound-rows.js';
import { keepFirst, SqlRunner } from './sql-runner.js';
import { mapKeyOf, playerRowsOf, searchKey, type Sql, type SqlDatabase } from './tables.js';

/** Old matches go in batches, so that pruning never holds up the rooms for long. */
const PRUNE_BATCH = 100;

export interface SqlArchiveOptions {
  /** Has the files of the matches that are saved, unless those are in this database already. */
  source?: ContentReader;
  /** Matches only wait here for another database, and are counted there. */
  isOutbox?: boolean;
}

/** The archive in SQL: the same queries for the embedded SQLite and for PostgreSQL. */
export class SqlArchive implements LocalArchive {
  readonly backlog = 0;
  private readonly sound: SoundRows;
  private readonly runner: SqlRunner;

  constructor(
    private readonly database: SqlDatabase,
    log?: Logger,
    private readonly options: SqlArchiveOptions = {},
  ) {
    this.sound = new SoundRows(database.sql, log);
    this.runner = new SqlRunner(database);
  }

  saveMatch(given: MatchRecord, replay: StoredReplay, listed: boolean): Promise<void> {
    const { id, endedAt } = given;
    const { isOutbox } = this.options;
    const keys = { id, listed: Number(listed), ended_at: endedAt, map: mapKeyOf(given) };
    return this.runner.write(async (sql) => {
      await this.database.lockContent(sql, 'use');
      const record = isOutbox ? given : await admitPlayers(sql, given);
      const row = { ...keys, record: encode(record), replay: encode(replay) };
      const inserted = await sql.insertInto('matches').values(row).onConflict(keepFirst).executeTakeFirst();
      if (!inserted.numInsertedOrUpdatedRows) return;
      for (const player of listed ? playerRowsOf(record) : [])
        await sql.insertInto('match_players').values(player).execute();
      if (!isOutbox) await countMatch(sql, record, replay, listed);
      // In one order, so that two nodes which bring the same files can't deadlock.
      for (const hash of new Set(replay.files.map(({ hash }) => hash).sort())) await this.use(sql, id, hash);
    });
  }

  listMatches({ after, limit, map, player }: Page & MatchFilter): Promise<MatchRecord[]> {
    return this.runner.read(async (sql) => {
      const cursor = sql.selectFrom('matches').select(['ended_at', 'id']);
      const last = after === undefined ? null : await cursor.where('id', '=', after).executeTakeFirst();
      if (last === undefined) return [];
      const keys =
        player === undefined
          ? sql.selectFrom('matches').select(['id', 'ended_at', 'map']).where('listed', '=', 1)
          : sql
              .selectFrom('match_players')
              .select(['match_id as id', 'ended_at', 'map'])
              .where('name', '=', searchKey(player));
      const page = sql
        .selectFrom(keys.as('keys'))
        .select('id')
        .$if(map !== undefined, (query) => query.where('map', '=', searchKey(map!)))
        .$if(last !== null, (query) =>
          query.where((is) => is(is.refTuple('ended_at', 'id'), '<', is.tuple(last!.ended_at, last!.id))),
        )
        .orderBy('ended_at', 'desc')
        .orderBy('id', 'desc')
        .limit(limit);
      const query = sql
        .selectFrom('matches')
        .select(['id', 'record'])
        .where('id', 'in', page)
        .orderBy('ended_at', 'desc')
        .orderBy('id', 'desc');
      return this.sound.read('matches', query, ({ record }) => readMatchRecord(record));
    });
  }

  readMatch(id: string): Promise<StoredMatch | undefined> {
    return this.runner.read(async (sql) => {
      const query = sql.selectFrom('matches').select(['id', 'record', 'replay']).where('id', '=', id);
      return (await this.sound.read('matches', query, (row) => readStoredMatch(row.record, row.replay)))[0];
    });
  }

  readContent(hash: string): Promise<Uint8Array | undefined> {
    const open = (row: { bytes: Uint8Array }) => {
      const bytes = new Uint8Array(row.bytes);
      return hasHash(bytes, hash) ? bytes : undefined;
    };
    return this.runner.read(async (sql) => {
      const query = sql.selectFrom('content').select(['hash as id', 'bytes']).where('hash', '=', hash);
      return (await this.sound.read('content', query, open))[0];
    });
  }

  async saveReport(record: ReportRecord, bytes: Uint8Array): Promise<void> {
    const row = { id: record.id, created_at: record.createdAt, record: encode(record), bytes };
    await this.runner.write((sql) => sql.insertInto('reports').values(row).onConflict(keepFirst).execute());
  }

  listReports({ after, limit }: Page): Promise<ReportRecord[]> {
    return this.runner.read((sql) => {
      const query = sql
        .selectFrom('reports')
        .select(['id', 'record'])
        .$if(after !== undefined, (all) => all.where('id', '<', after!))
        .orderBy('id', 'desc')
        .limit(limit);
      return this.sound.read('reports', query, ({ record }) => readReportRecord(record));
    });
  }

  readReport(id: string): Promise<Uint8Array | undefined> {
    return this.runner.read(async (sql) => {
      const row = await sql.selectFrom('reports').select('bytes').where('id', '=', id).executeTakeFirst();
      return row && new Uint8Array(row.bytes);
    });
  }

  async prune(before: Date): Promise<void> {
    const time = before.toISOString();
    for (;;) {
      const old = await this.runner.read((sql) =>
        sql
          .selectFrom('matches')
          .select('id')
          .where('ended_at', '<', time)
          .where((is) =>
            is.not(
              is.exists(is.selectFrom('scores').select('player').whereRef('match_id', '=', 'matches.id')),
            ),
          )
          .orderBy('ended_at')
          .limit(PRUNE_BATCH)
          .execute(),
      );
      if (old.length === 0) break;
      await this.dropMatches(old.map(({ id }) => id));
      await setImmediate();
    }
    await this.runner.write(async (sql) => {
      await this.database.lockContent(sql, 'prune');
      await sql.deleteFrom('reports').where('created_at', '<', time).execute();
      const users = sql.selectFrom('uses').select('owner');
      await sql
        .deleteFrom('content')
        .where((is) => is.not(is.exists(users.where('uses.hash', '=', is.ref('content.hash')))))
        .execute();
    });
    await this.runner.read(() => this.database.shrink());
  }

  countMatches(): Promise<number> {
    return this.runner.read(async (sql) => {
      const query = sql.selectFrom('matches').select(sql.fn.countAll().as('count'));
      return Number((await query.executeTakeFirstOrThrow()).count);
    });
  }

  oldestMatches(offset: number, limit: number) {
    return this.runner.read(async (sql) => {
      const query = sql.selectFrom('matches').select(['id', 'listed']).orderBy('ended_at');
      const rows = await query.limit(limit).offset(offset).execute();
      return rows.map(({ id, listed }) => ({ id, listed: listed === 1 }));
    });
  }

  dropMatch(id: string): Promise<void> {
    return this.dropMatches([id]);
  }

  async dropReport(id: string): Promise<void> {
    await this.runner.write((sql) => sql.deleteFrom('reports').where('id', '=', id).execute());
  }

  readDestination(): Promise<string | undefined> {
    return this.runner.read(async (sql) => {
      const query = sql.selectFrom('facts').select('value').where('name', '=', 'destination');
      return (await query.executeTakeFirst())?.value;
    });
  }

  async saveDestination(value: string): Promise<void> {
    await this.runner.write((sql) =>
      sql
        .insertInto('facts')
        .values({ name: 'destination', value })
        .onConflict((conflict) => conflict.column('name').doUpdateSet({ value }))
        .execute(),
    );
  }

  private dropMatches(ids: string[]): Promise<void> {
    return this.runner.write(async (sql) => {
      await sql.deleteFrom('matches').where('id', 'in', ids).execute();
      await sql.deleteFrom('match_players').where('match_id', 'in', ids).execute();
      await sql.deleteFrom('uses').where('owner', 'in', ids).execute();
      await sql.deleteFrom('history').where('match_id', 'in', ids).execute();
    });
  }

  private async use(sql: Sql, owner: string, hash: string): Promise<void> {
    await sql.insertInto('uses').values({ owner, hash }).onConflict(keepFirst).execute();
    const { source } = this.options;
    if (!source) return;
    const known = await sql.selectFrom('content').select('hash').where('hash', '=', hash).executeTakeFirst();
    const bytes = known ? undefined : await source.readContent(hash);
    if (bytes) await sql.insertInto('content').values({ hash, bytes }).onConflict(keepFirst).execute();
  }
}
