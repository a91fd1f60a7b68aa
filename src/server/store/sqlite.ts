import type { Logger } from 'pino';
import type { Bundle } from '../../content/bundle.js';
import { encode } from '../../encoding/msgpack.js';
import { readMatchRecord, readReportRecord, readRoom, readStoredMatch } from './reading.js';
import type {
  JournalEntry,
  MatchRecord,
  Page,
  ReportRecord,
  RoomRecord,
  StoredMatch,
  StoredReplay,
} from './records.js';
import { SqliteAccess } from './sqlite-access.js';
import type { OpenDatabase } from './sqlite-file.js';
import { SqliteJournal } from './sqlite-journal.js';
import { SqliteRecords } from './sqlite-records.js';
import { hasHash, type Store } from './store.js';

/** Old matches go in batches, so that pruning never holds up the rooms for long. */
const PRUNE_BATCH = 200;

/** The embedded store: one SQLite file, which one server has to itself. */
export class SqliteStore implements Store {
  private readonly sql: SqliteAccess;
  private readonly journal: SqliteJournal;
  private readonly records: SqliteRecords;

  /** `soon` schedules a commit. */
  constructor(
    private readonly file: OpenDatabase,
    { soon, log }: { soon?: (commit: () => void) => unknown; log?: Logger } = {},
  ) {
    this.sql = new SqliteAccess(file.database, soon);
    this.journal = new SqliteJournal(this.sql);
    this.records = new SqliteRecords(this.sql, log);
  }

  saveRoom(room: RoomRecord, bundle: Bundle): Promise<void> {
    const record = encode(room);
    const { id } = room;
    const matchId = room.match?.id;
    return this.sql.write(() => {
      if (this.sql.column('SELECT content_hash FROM rooms WHERE id = ?', id)[0] !== bundle.hash) {
        this.sql.run('DELETE FROM uses WHERE owner = ?', id);
        for (const { hash, bytes } of bundle.files) {
          const known = this.sql.column('SELECT 1 FROM content WHERE hash = ?', hash).length > 0;
          if (!known) this.sql.run('INSERT INTO content VALUES (?, ?)', hash, bytes);
          this.sql.run('INSERT OR IGNORE INTO uses VALUES (?, ?)', id, hash);
        }
      }
      this.sql.run('INSERT OR REPLACE INTO rooms VALUES (?, ?, ?)', id, bundle.hash, record);
      if (matchId === undefined) this.dropJournal(id);
    });
  }

  deleteRoom(id: string): Promise<void> {
    return this.sql.write(() => {
      this.sql.run('DELETE FROM rooms WHERE id = ?', id);
      this.dropJournal(id);
      this.sql.run('DELETE FROM uses WHERE owner = ?', id);
    });
  }

  loadRooms(): Promise<RoomRecord[]> {
    return this.records.read('rooms', readRoom, 'SELECT id, record FROM rooms');
  }

  /** The folder's lock keeps other servers out. */
  holds(): boolean {
    return true;
  }

  confirm(): Promise<void> {
    return Promise.resolve();
  }

  async readContent(hash: string): Promise<Uint8Array | undefined> {
    const open = (bytes: unknown) =>
      hasHash(bytes as Buffer, hash) ? new Uint8Array(bytes as Buffer) : undefined;
    return (
      await this.records.read('content', open, 'SELECT hash, bytes FROM content WHERE hash = ?', hash)
    )[0];
  }

  appendJournal(roomId: string, matchId: string, index: number, entry: JournalEntry): Promise<void> {
    return this.journal.append(roomId, matchId, index, entry);
  }

  readJournal(roomId: string, matchId: string): Promise<unknown[]> {
    return new Promise((resolve) => resolve(this.journal.read(roomId, matchId)));
  }

  saveCheckpoint(roomId: string, matchId: string, bytes: Uint8Array): Promise<void> {
    return this.sql.write(() => {
      if (this.journal.hasBegun(roomId, matchId))
        this.sql.run('INSERT OR REPLACE INTO checkpoints VALUES (?, ?, ?)', roomId, matchId, bytes);
    });
  }

  async readCheckpoint(roomId: string, matchId: string): Promise<Uint8Array | undefined> {
    return (
      await this.sql.blobs('SELECT bytes FROM checkpoints WHERE room = ? AND match = ?', roomId, matchId)
    )[0];
  }

  saveMatch(record: MatchRecord, replay: StoredReplay, listed: boolean): Promise<void> {
    const row = [record.id, Number(listed), record.endedAt, encode(record), encode(replay)];
    return this.sql.write(() => {
      this.sql.run(
        'INSERT OR IGNORE INTO matches (id, listed, ended_at, record, replay) VALUES (?, ?, ?, ?, ?)',
        ...row,
      );
      for (const { hash } of replay.files)
        this.sql.run('INSERT OR IGNORE INTO uses VALUES (?, ?)', record.id, hash);
    });
  }

  listMatches({ after, limit }: Page): Promise<MatchRecord[]> {
    const older = after === undefined ? '' : 'AND serial < (SELECT serial FROM matches WHERE id = ?)';
    const query = `SELECT id, record FROM matches WHERE listed = 1 ${older} ORDER BY serial DESC LIMIT ?`;
    return this.records.read(
      'matches',
      readMatchRecord,
      query,
      ...(after === undefined ? [] : [after]),
      limit,
    );
  }

  async readMatch(id: string): Promise<StoredMatch | undefined> {
    const query = 'SELECT id, record, replay FROM matches WHERE id = ?';
    return (await this.records.read('matches', readStoredMatch, query, id))[0];
  }

  saveReport(record: ReportRecord, bytes: Uint8Array): Promise<void> {
    const row = [record.id, record.createdAt, encode(record), bytes];
    return this.sql.write(() => this.sql.run('INSERT OR REPLACE INTO reports VALUES (?, ?, ?, ?)', ...row));
  }

  listReports({ after = '~', limit }: Page): Promise<ReportRecord[]> {
    return this.records.read(
      'reports',
      readReportRecord,
      'SELECT id, record FROM reports WHERE id < ? ORDER BY id DESC LIMIT ?',
      after,
      limit,
    );
  }

  async readReport(id: string): Promise<Uint8Array | undefined> {
    return (await this.sql.blobs('SELECT bytes FROM reports WHERE id = ?', id))[0];
  }

  async prune(before: Date): Promise<void> {
    const time = before.toISOString();
    for (let more = true; more;) {
      await this.sql.write(() => {
        const ids = this.sql.column('SELECT id FROM matches WHERE ended_at < ? LIMIT ?', time, PRUNE_BATCH);
        for (const id of ids) {
          this.sql.run('DELETE FROM matches WHERE id = ?', id);
          this.sql.run('DELETE FROM uses WHERE owner = ?', id);
        }
        more = ids.length === PRUNE_BATCH;
      });
    }
    await this.sql.write(() => {
      this.sql.run('DELETE FROM reports WHERE created_at < ?', time);
      this.sql.run(
        'DELETE FROM content WHERE NOT EXISTS (SELECT 1 FROM uses WHERE uses.hash = content.hash)',
      );
    });
  }

  close(): Promise<void> {
    this.sql.commit();
    this.file.close();
    return Promise.resolve();
  }

  private dropJournal(roomId: string): void {
    this.journal.drop(roomId);
    this.sql.run('DELETE FROM checkpoints WHERE room = ?', roomId);
  }
}
