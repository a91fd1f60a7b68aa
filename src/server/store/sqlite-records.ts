import type { Logger } from 'pino';
import type { SqliteAccess } from './sqlite-access.js';

/** The key and the other columns of each table whose rows can be set aside. */
const TABLES = {
  rooms: ['id', 'record'],
  matches: ['id', 'record', 'replay'],
  reports: ['id', 'record', 'bytes'],
  content: ['hash', 'bytes'],
} as const;

/** It is made when it is first needed, and nothing reads it, so it needs no new version of the store. */
const DAMAGED = 'CREATE TABLE IF NOT EXISTS damaged (source TEXT, id ANY, field TEXT, value ANY) STRICT';

/** Reads rows that may be damaged. One that is goes to the table `damaged`, where an operator can look at it. */
export class SqliteRecords {
  constructor(
    private readonly sql: SqliteAccess,
    private readonly log: Logger | undefined,
  ) {}

  /** `query` selects the key and then the columns that `open` takes. A page stays full. */
  async read<T>(
    table: keyof typeof TABLES,
    open: (...columns: unknown[]) => T | undefined,
    query: string,
    ...values: unknown[]
  ): Promise<T[]> {
    for (;;) {
      const rows = this.sql
        .rows(query, ...values)
        .map(([id, ...columns]) => ({ id, value: open(...columns) }));
      const damaged = rows.filter(({ value }) => value === undefined).map(({ id }) => id);
      if (damaged.length === 0 || !(await this.setAside(table, damaged)))
        return rows.flatMap(({ value }) => (value === undefined ? [] : [value]));
    }
  }

  /** False if the store can't be written. */
  private setAside(table: keyof typeof TABLES, ids: readonly unknown[]): Promise<boolean> {
    const { sql } = this;
    const [key, ...fields] = TABLES[table];
    let removed = 0;
    for (const id of ids) this.log?.error({ table, id }, 'a damaged row is set aside');
    const move = () => {
      sql.run(DAMAGED);
      for (const id of ids) {
        for (const field of fields)
          sql.run(
            `INSERT INTO damaged SELECT ?, ${key}, ?, ${field} FROM ${table} WHERE ${key} IS ?`,
            table,
            field,
            id,
          );
        removed += sql.run(`DELETE FROM ${table} WHERE ${key} IS ?`, id);
      }
    };
    return sql.write(move).then(
      () => removed > 0,
      () => false,
    );
  }
}
