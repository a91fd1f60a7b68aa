import type { Statement } from 'better-sqlite3';
import type { Bundle } from '../../content/bundle.js';
import { HogstepError, messageOf } from '../../encoding/errors.js';
import { decode, encode } from '../../encoding/msgpack.js';
import type { JournalEntry, MatchRecord, Page, ReportRecord, RoomRecord, StoredReplay } from './records.js';
import type { OpenDatabase } from './sqlite-file.js';
import type { Store } from './store.js';

/** Old matches go in batches, so that pruning never holds up the rooms for long. */
const PRUNE_BATCH = 200;
/**
 * Journal entries first go to the end of one table, so that a commit writes one page and not one for
 * each room. Once there are this many, they are filed by room.
 */
const TAIL_ROWS = 4000;
/** Under load, writes wait this long for others to share their commit. */
const COMMIT_EVERY_MS = 3;

interface Write {
  run(): void;
  settle(error?: Error): void;
}

function commitScheduler(): (commit: () => void) => void {
  let lastMs = -Infinity;
  return (commit) => {
    const run = () => {
      lastMs = performance.now();
      commit();
    };
    const waitMs = Math.round(lastMs + COMMIT_EVERY_MS - performance.now());
    if (waitMs > 0) setTimeout(run, waitMs);
    else setImmediate(run);
  };
}

/** The embedded store. Writes that come close together share a transaction. */
export class SqliteStore implements Store {
  private readonly statements = new Map<string, Statement>();
  private batch: Write[] = [];
  private readonly transact: (writes: Write[]) => void;

  /** @param soon Schedules a commit. */
  constructor(
    private readonly file: OpenDatabase,
    private readonly soon: (commit: () => void) => unknown = commitScheduler(),
  ) {
    this.transact = file.database.transaction((writes: Write[]) => writes.forEach((write) => write.run()));
  }

  saveRoom(room: RoomRecord, bundle: Bundle): Promise<void> {
    const record = encode(room);
    const { id } = room;
    const matchId = room.match?.id;
    return this.write(() => {
      if (this.column('SELECT content_hash FROM rooms WHERE id = ?', id)[0] !== bundle.hash) {
        this.run('DELETE FROM uses WHERE owner = ?', id);
        for (const { hash, bytes } of bundle.files) {
          const known = this.column('SELECT 1 FROM content WHERE hash = ?', hash).length > 0;
          if (!known) this.run('INSERT INTO content VALUES (?, ?)', hash, bytes);
          this.run('INSERT OR IGNORE INTO uses VALUES (?, ?)', id, hash);
        }
      }
      this.run('INSERT OR REPLACE INTO rooms VALUES (?, ?, ?)', id, bundle.hash, record);
      if (matchId === undefined) this.dropJournal(id);
    });
  }

  deleteRoom(id: string): Promise<void> {
    return this.write(() => {
      this.run('DELETE FROM rooms WHERE id = ?', id);
      this.dropJournal(id);
      this.run('DELETE FROM uses WHERE owner = ?', id);
    });
  }

  loadRooms(): Promise<RoomRecord[]> {
    return this.decoded('SELECT record FROM rooms');
  }

  /** The folder's lock keeps other servers out. */
  holds(): boolean {
    return true;
  }

  confirm(): Promise<void> {
    return Promise.resolve();
  }

  async readContent(hash: string): Promise<Uint8Array | undefined> {
    return (await this.blobs('SELECT bytes FROM content WHERE hash = ?', hash))[0];
  }

  appendJournal(roomId: string, matchId: string, index: number, entry: JournalEntry): Promise<void> {
    const bytes = encode(entry);
    return this.write(() => {
      const added = this.prepared('INSERT INTO journal_tail VALUES (?, ?, ?, ?)').run(
        roomId,
        matchId,
        index,
        bytes,
      );
      if (added.lastInsertRowid >= TAIL_ROWS) this.fileTail();
    });
  }

  /** Of two entries with one number, the newer counts. */
  readJournal(roomId: string, matchId: string): Promise<JournalEntry[]> {
    const both = `SELECT n, entry, 0 AS newness FROM journal WHERE room = ? AND match = ?
      UNION ALL SELECT n, entry, rowid FROM journal_tail WHERE room = ? AND match = ?`;
    const sql = `SELECT entry, max(newness) FROM (${both}) GROUP BY n ORDER BY n`;
    return this.decoded(sql, roomId, matchId, roomId, matchId);
  }

  saveCheckpoint(roomId: string, matchId: string, bytes: Uint8Array): Promise<void> {
    return this.write(() => {
      const begun = (table: string) =>
        this.column(`SELECT 1 FROM ${table} WHERE room = ? AND match = ? LIMIT 1`, roomId, matchId).length >
        0;
      if (begun('journal') || begun('journal_tail'))
        this.run('INSERT OR REPLACE INTO checkpoints VALUES (?, ?, ?)', roomId, matchId, bytes);
    });
  }

  async readCheckpoint(roomId: string, matchId: string): Promise<Uint8Array | undefined> {
    return (
      await this.blobs('SELECT bytes FROM checkpoints WHERE room = ? AND match = ?', roomId, matchId)
    )[0];
  }

  saveMatch(record: MatchRecord, replay: StoredReplay, listed: boolean): Promise<void> {
    const row = [record.id, Number(listed), record.endedAt, encode(record), encode(replay)];
    return this.write(() => {
      this.run(
        'INSERT OR IGNORE INTO matches (id, listed, ended_at, record, replay) VALUES (?, ?, ?, ?, ?)',
        ...row,
      );
      for (const { hash } of replay.files)
        this.run('INSERT OR IGNORE INTO uses VALUES (?, ?)', record.id, hash);
    });
  }

  listMatches({ after, limit }: Page): Promise<MatchRecord[]> {
    const newest = 'SELECT record FROM matches WHERE listed = 1';
    if (after === undefined) return this.decoded(`${newest} ORDER BY serial DESC LIMIT ?`, limit);
    const older = 'AND serial < (SELECT serial FROM matches WHERE id = ?)';
    return this.decoded(`${newest} ${older} ORDER BY serial DESC LIMIT ?`, after, limit);
  }

  async readMatch(id: string): Promise<{ record: MatchRecord; replay: StoredReplay } | undefined> {
    const [[record], [replay]] = await Promise.all([
      this.decoded<MatchRecord>('SELECT record FROM matches WHERE id = ?', id),
      this.decoded<StoredReplay>('SELECT replay FROM matches WHERE id = ?', id),
    ]);
    return record && replay && { record, replay };
  }

  saveReport(record: ReportRecord, bytes: Uint8Array): Promise<void> {
    const row = [record.id, record.createdAt, encode(record), bytes];
    return this.write(() => this.run('INSERT OR REPLACE INTO reports VALUES (?, ?, ?, ?)', ...row));
  }

  listReports({ after = '~', limit }: Page): Promise<ReportRecord[]> {
    return this.decoded('SELECT record FROM reports WHERE id < ? ORDER BY id DESC LIMIT ?', after, limit);
  }

  async readReport(id: string): Promise<Uint8Array | undefined> {
    return (await this.blobs('SELECT bytes FROM reports WHERE id = ?', id))[0];
  }

  async prune(before: Date): Promise<void> {
    const time = before.toISOString();
    for (let more = true; more;) {
      await this.write(() => {
        const ids = this.column('SELECT id FROM matches WHERE ended_at < ? LIMIT ?', time, PRUNE_BATCH);
        for (const id of ids) {
          this.run('DELETE FROM matches WHERE id = ?', id);
          this.run('DELETE FROM uses WHERE owner = ?', id);
        }
        more = ids.length === PRUNE_BATCH;
      });
    }
    await this.write(() => {
      this.run('DELETE FROM reports WHERE created_at < ?', time);
      this.run('DELETE FROM content WHERE NOT EXISTS (SELECT 1 FROM uses WHERE uses.hash = content.hash)');
    });
  }

  close(): Promise<void> {
    this.commit();
    this.file.close();
    return Promise.resolve();
  }

  private fileTail(): void {
    this.run('INSERT OR REPLACE INTO journal SELECT * FROM journal_tail ORDER BY rowid');
    this.run('DELETE FROM journal_tail');
  }

  private dropJournal(roomId: string): void {
    this.run('DELETE FROM journal_tail WHERE room = ?', roomId);
    this.run('DELETE FROM journal WHERE room = ?', roomId);
    this.run('DELETE FROM checkpoints WHERE room = ?', roomId);
  }

  private prepared(sql: string): Statement {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.file.database.prepare(sql)));
    return statement;
  }

  private run(sql: string, ...values: unknown[]): void {
    this.prepared(sql).run(...values);
  }

  private column(sql: string, ...values: unknown[]): unknown[] {
    return this.prepared(sql)
      .pluck()
      .all(...values);
  }

  private blobs(sql: string, ...values: unknown[]): Promise<Uint8Array[]> {
    return new Promise((resolve) =>
      resolve(this.column(sql, ...values).map((blob) => new Uint8Array(blob as Buffer))),
    );
  }

  private async decoded<T>(sql: string, ...values: unknown[]): Promise<T[]> {
    return (await this.blobs(sql, ...values)).map(decode) as T[];
  }

  private write(run: () => void): Promise<void> {
    return new Promise((resolve, reject) => {
      const settle = (error?: Error) => (error ? reject(error) : resolve());
      if (this.batch.push({ run, settle }) === 1) this.soon(() => this.commit());
    });
  }

  private commit(): void {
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
