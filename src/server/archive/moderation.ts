import {
  abuseReportSchema,
  type AbuseReport,
  type AuditEntry,
  type Sanction,
} from '../moderation/records.js';
import type { Page } from '../store/records.js';
import type { SqlRunner } from './sql-runner.js';
import type { Sql } from './tables.js';

const sanctions = (sql: Sql) =>
  sql
    .selectFrom('sanctions')
    .select([
      'id',
      'kind',
      'player',
      'address',
      'reason',
      'author',
      'created_at as createdAt',
      'ends_at as endsAt',
    ]);

function readReport({ record, closed_by }: { record: string; closed_by: string | null }): AbuseReport[] {
  try {
    return [abuseReportSchema.parse({ ...(JSON.parse(record) as object), closedBy: closed_by })];
  } catch {
    // A damaged report must not hide the others.
    return [];
  }
}

/** Bans, mutes, players' reports, and the log of what admins did. Ids rise with time, and pages are newest first. */
export class ModerationRecords {
  constructor(private readonly database: SqlRunner) {}

  async addSanction({ createdAt, endsAt, ...rest }: Sanction): Promise<void> {
    const row = { ...rest, created_at: createdAt, ends_at: endsAt };
    await this.database.write((sql) => sql.insertInto('sanctions').values(row).execute());
  }

  removeSanction(kind: Sanction['kind'], id: string): Promise<Sanction | undefined> {
    return this.database.write(async (sql) => {
      const sanction = await sanctions(sql).where('id', '=', id).where('kind', '=', kind).executeTakeFirst();
      if (sanction) await sql.deleteFrom('sanctions').where('id', '=', id).execute();
      return sanction;
    });
  }

  /** Those that have not ended. */
  sanctionsInForce(page?: Page & { kind: Sanction['kind'] }): Promise<Sanction[]> {
    const now = new Date().toISOString();
    return this.database.read((sql) =>
      sanctions(sql)
        .where((is) => is.or([is('ends_at', 'is', null), is('ends_at', '>', now)]))
        .$if(page !== undefined, (query) => query.where('kind', '=', page!.kind).limit(page!.limit))
        .$if(page?.after !== undefined, (query) => query.where('id', '<', page!.after!))
        .orderBy('id', 'desc')
        .execute(),
    );
  }

  /** Changes whenever the sanctions do, and costs less than reading them. */
  sanctionsVersion(): Promise<string> {
    return this.database.read(async (sql) => {
      const query = sql
        .selectFrom('sanctions')
        .select([sql.fn.countAll().as('count'), sql.fn.max('id').as('last')]);
      return Object.values(await query.executeTakeFirstOrThrow()).join(' ');
    });
  }

  async addReport(report: AbuseReport): Promise<void> {
    const row = {
      id: report.id,
      created_at: report.createdAt,
      closed_by: null,
      record: JSON.stringify(report),
    };
    await this.database.write((sql) => sql.insertInto('abuse_reports').values(row).execute());
  }

  listReports({ after, limit, closed }: Page & { closed: boolean }): Promise<AbuseReport[]> {
    return this.database.read(async (sql) => {
      const rows = await sql
        .selectFrom('abuse_reports')
        .selectAll()
        .where('closed_by', closed ? 'is not' : 'is', null)
        .$if(after !== undefined, (query) => query.where('id', '<', after!))
        .orderBy('id', 'desc')
        .limit(limit)
        .execute();
      return rows.flatMap(readReport);
    });
  }

  closeReport(id: string, author: string): Promise<AbuseReport | undefined> {
    return this.database.write(async (sql) => {
      await sql.updateTable('abuse_reports').set('closed_by', author).where('id', '=', id).execute();
      return (await sql.selectFrom('abuse_reports').selectAll().where('id', '=', id).execute()).flatMap(
        readReport,
      )[0];
    });
  }

  async addAuditEntry({ createdAt, ...rest }: AuditEntry): Promise<void> {
    await this.database.write((sql) =>
      sql
        .insertInto('audit_log')
        .values({ ...rest, created_at: createdAt })
        .execute(),
    );
  }

  listAuditEntries({ after, limit }: Page): Promise<AuditEntry[]> {
    return this.database.read((sql) =>
      sql
        .selectFrom('audit_log')
        .select(['id', 'created_at as createdAt', 'author', 'address', 'action', 'details'])
        .$if(after !== undefined, (query) => query.where('id', '<', after!))
        .orderBy('id', 'desc')
        .limit(limit)
        .execute(),
    );
  }

  /** Drops all that holds chat or an address from before a time, but for sanctions that had not ended by then. */
  prune(before: Date): Promise<void> {
    const time = before.toISOString();
    return this.database.write(async (sql) => {
      await sql.deleteFrom('sanctions').where('ends_at', '<', time).execute();
      await sql.deleteFrom('abuse_reports').where('created_at', '<', time).execute();
      await sql.deleteFrom('audit_log').where('created_at', '<', time).execute();
    });
  }
}
