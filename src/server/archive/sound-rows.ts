import { sql as raw } from 'kysely';
import type { Logger } from 'pino';
import type { Sql } from './tables.js';

/** The key and the other columns of each table whose rows can be set aside. */
const COLUMNS = {
  rooms: ['id', 'record'],
  matches: ['id', 'record', 'replay'],
  reports: ['id', 'record', 'bytes'],
  content: ['hash', 'bytes'],
} as const;

type Table = keyof typeof COLUMNS;

/** Reads rows that may be damaged. One that is goes to the table `damaged`, where an operator can look at it. */
export class SoundRows {
  constructor(
    private readonly sql: Sql,
    private readonly log: Logger | undefined,
  ) {}

  /** `query` gives the table's key as `id`. It is run again after damage, so that a page stays full. */
  async read<Row extends { id: string }, T>(
    table: Table,
    query: { execute(): Promise<Row[]> },
    open: (row: Row) => T | undefined,
  ): Promise<T[]> {
    for (;;) {
      const rows = await query.execute();
      const values = rows.map(open);
      const damaged = rows.filter((_, at) => values[at] === undefined).map(({ id }) => id);
      if (damaged.length === 0 || !(await this.setAside(table, damaged)))
        return values.filter((value) => value !== undefined);
    }
  }

  /** False if the database can't be written. */
  private setAside(table: Table, ids: readonly string[]): Promise<boolean> {
    const [key, ...fields] = COLUMNS[table];
    for (const id of ids) this.log?.error({ table, id }, 'a damaged row is set aside');
    const move = async (sql: Sql) => {
      let removed = 0n;
      for (const id of ids) {
        const where = raw`from ${raw.table(table)} where ${raw.ref(key)} = ${id}`;
        for (const field of fields) {
          const columns = [raw.lit(table), raw.ref(key), raw.lit(field), raw.ref(field)];
          await raw`insert into damaged select ${raw.join(columns)} ${where}`.execute(sql);
        }
        removed += (await raw`delete ${where}`.execute(sql)).numAffectedRows ?? 0n;
        if (table === 'matches') await sql.deleteFrom('match_players').where('match_id', '=', id).execute();
      }
      return removed > 0;
    };
    return this.sql
      .transaction()
      .execute(move)
      .catch(() => false);
  }
}
