import type { Logger } from 'pino';
import type { Bundle } from '../../content/bundle.js';
import { encode } from '../../encoding/msgpack.js';
import { SoundRows } from '../archive/sound-rows.js';
import { readRoom } from './reading.js';
import type { JournalEntry, RoomRecord } from './records.js';
import { SqliteAccess } from './sqlite-access.js';
import type { SqliteFile } from './sqlite-file.js';
import { SqliteJournal } from './sqlite-journal.js';
import type { ContentReader, Store } from './store.js';

/** The embedded store: one SQLite file, which one server has to itself. */
export class SqliteStore implements Store {
  private readonly sql: SqliteAccess;
  private readonly journal: SqliteJournal;
  private readonly sound: SoundRows;

  /** `archive` is the one in the same file, with which it shares its content. `soon` schedules a commit. */
  constructor(
    private readonly file: SqliteFile,
    private readonly archive: ContentReader,
    { soon, log }: { soon?: (commit: () => void) => unknown; log?: Logger } = {},
  ) {
    this.sql = new SqliteAccess(file.connection, soon);
    this.journal = new SqliteJournal(this.sql);
    this.sound = new SoundRows(file.sql, log);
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
    const query = this.file.sql.selectFrom('rooms').select(['id', 'record']);
    return this.sound.read('rooms', query, ({ record }) => readRoom(record));
  }

  /** The folder's lock keeps other servers out. */
  holds(): boolean {
    return true;
  }

  confirm(): Promise<void> {
    return Promise.resolve();
  }

  readContent(hash: string): Promise<Uint8Array | undefined> {
    return this.archive.readContent(hash);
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

  readCheckpoint(roomId: string, matchId: string): Promise<Uint8Array | undefined> {
    return new Promise((resolve) => {
      const [blob] = this.sql.column(
        'SELECT bytes FROM checkpoints WHERE room = ? AND match = ?',
        roomId,
        matchId,
      );
      resolve(blob === undefined ? undefined : new Uint8Array(blob as ArrayBuffer));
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
