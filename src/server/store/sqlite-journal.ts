import { inSequence } from './reading.js';
import type { JournalEntry } from './records.js';
import type { SqliteAccess } from './sqlite-access.js';

/** The tail is filed when it has grown by this many rows. */
export const TAIL_ROWS = 30_000;
const ROWS_TRIMMED_AT_ONCE = 1000;
const AMONG = 'serial IN (SELECT value FROM json_each(?)) AND room = ?';

/** Where each room's rows are in the tail. Some may be gone, or never have been committed. */
type Serials = Map<string, number[]>;

function note(serials: Serials, roomId: string, serial: number): void {
  const known = serials.get(roomId);
  if (known) known.push(serial);
  else serials.set(roomId, [serial]);
}

/** A row that can't be read counts as an entry without a number, so that it is missed even if it was the last. */
function entriesIn(text: unknown): [unknown, unknown][] {
  try {
    return (JSON.parse(`[${text as string}]`) as [number, unknown][]).map(([index, entry]) => [index, entry]);
  } catch {
    return [[undefined, undefined]];
  }
}

/**
 * The journals of all rooms. An entry is the JSON of its number and itself. It first goes to the end of
 * `journal_tail`, which has no index, so that a commit writes one page and not one for each room. Later
 * a room's entries move to one row of `journal`, a room to a commit, so that no commit takes long.
 */
export class SqliteJournal {
  private recent: Serials = new Map();
  /** What is being filed. */
  private older: Serials | undefined;
  private lastSerial = 0;
  private fileAtSerial = TAIL_ROWS;

  constructor(private readonly sql: SqliteAccess) {
    for (const { serial, room: roomId } of sql.rows(
      'SELECT serial, room FROM journal_tail ORDER BY serial',
    )) {
      note(this.recent, roomId as string, (this.lastSerial = serial as number));
    }
  }

  append(roomId: string, matchId: string, index: number, entry: JournalEntry): Promise<void> {
    if (this.lastSerial >= this.fileAtSerial && !this.older) void this.fileTail();
    const text = JSON.stringify([index, entry]);
    return this.sql.write(() => {
      note(this.recent, roomId, ++this.lastSerial);
      this.sql.run('INSERT INTO journal_tail VALUES (?, ?, ?, ?)', this.lastSerial, roomId, matchId, text);
    });
  }

  /** Of two entries with one number, the newer counts. */
  read(roomId: string, matchId: string): unknown[] {
    const filed = 'SELECT entries FROM journal WHERE room = ? AND match = ? ORDER BY serial';
    const texts = [...this.sql.column(filed, roomId, matchId), ...this.tailOf(roomId, matchId)];
    return inSequence(new Map(texts.flatMap(entriesIn)));
  }

  hasBegun(roomId: string, matchId: string): boolean {
    const filed = this.sql.column(
      'SELECT 1 FROM journal WHERE room = ? AND match = ? LIMIT 1',
      roomId,
      matchId,
    );
    return filed.length > 0 || this.tailOf(roomId, matchId).length > 0;
  }

  /** To be called within a write. */
  drop(roomId: string): void {
    this.sql.run(`DELETE FROM journal_tail WHERE ${AMONG}`, this.serialsOf(roomId), roomId);
    this.sql.run('DELETE FROM journal WHERE room = ?', roomId);
  }

  private serialsOf(roomId: string): string {
    return JSON.stringify([this.older, this.recent].flatMap((serials) => serials?.get(roomId) ?? []));
  }

  private tailOf(roomId: string, matchId: string): unknown[] {
    const query = `SELECT entry FROM journal_tail WHERE ${AMONG} AND match = ? ORDER BY serial`;
    return this.sql.column(query, this.serialsOf(roomId), roomId, matchId);
  }

  /** Nothing leaves the tail before all of it is filed, so a crash or a failure only leaves duplicates. */
  private async fileTail(): Promise<void> {
    const { sql, recent: older, lastSerial } = this;
    this.older = older;
    this.recent = new Map();
    this.fileAtSerial = lastSerial + TAIL_ROWS;
    const file = `INSERT INTO journal (room, match, entries)
      SELECT room, match, group_concat(entry, ',' ORDER BY serial) FROM journal_tail WHERE ${AMONG} GROUP BY match`;
    const trim =
      'DELETE FROM journal_tail WHERE serial IN (SELECT serial FROM journal_tail WHERE serial <= ? ORDER BY serial LIMIT ?)';
    try {
      for (const [roomId, serials] of older)
        await sql.write(() => sql.run(file, JSON.stringify(serials), roomId));
      for (let count = 1; count > 0;)
        await sql.write(() => (count = sql.run(trim, lastSerial, ROWS_TRIMMED_AT_ONCE)));
    } catch {
      // The rooms hear of a failing store from their own writes. These rows wait for the next time.
      for (const [roomId, serials] of older)
        this.recent.set(roomId, [...serials, ...(this.recent.get(roomId) ?? [])]);
    }
    this.older = undefined;
  }
}
