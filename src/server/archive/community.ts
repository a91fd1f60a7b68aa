import { setImmediate } from 'node:timers/promises';
import type { Kysely } from 'kysely';
import { COMMUNITY_TABLES, keyColumnsOf } from './community-schema.js';
import { Leaderboards } from './leaderboards.js';
import { ModerationRecords } from './moderation.js';
import { Players } from './players.js';
import { SqlRunner } from './sql-runner.js';
import type { SqlDatabase } from './tables.js';

const MOVE_ROWS = 500;

/** All that the archive keeps about people. Without a database, each query is refused with `needs_database`. */
export class Community {
  readonly isKept: boolean;
  readonly players: Players;
  readonly leaderboards: Leaderboards;
  readonly moderation: ModerationRecords;

  constructor(database: SqlDatabase | undefined) {
    const runner = new SqlRunner(database);
    this.isKept = runner.isPresent;
    this.players = new Players(runner);
    this.leaderboards = new Leaderboards(runner);
    this.moderation = new ModerationRecords(runner);
  }
}

/** For a server on SQLite that is given a database. A row goes once it has arrived, so this may be cut short. */
export async function moveCommunity(from: SqlDatabase, to: SqlDatabase): Promise<void> {
  type AnyTables = Kysely<Record<string, Record<string, unknown>>>;
  const [source, target] = [from, to].map(({ sql }) => sql as unknown as AnyTables) as [AnyTables, AnyTables];
  for (const table of COMMUNITY_TABLES) {
    for (;;) {
      const rows = await source.selectFrom(table).selectAll().limit(MOVE_ROWS).execute();
      if (rows.length === 0) break;
      await target
        .insertInto(table)
        .values(rows)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
      await source.transaction().execute(async (sql) => {
        for (const row of rows) {
          const key = Object.fromEntries(keyColumnsOf(table).map((column) => [column, row[column]]));
          await sql
            .deleteFrom(table)
            .where((is) => is.and(key))
            .execute();
        }
      });
      await setImmediate();
    }
  }
}
