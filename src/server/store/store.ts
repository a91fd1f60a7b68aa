import { createHash } from 'node:crypto';
import { Bundle, type FileHash } from '../../content/bundle.js';
import { ContentFile } from '../../content/file.js';
import { HogstepError } from '../../encoding/errors.js';
import type {
  JournalEntry,
  MatchRecord,
  Page,
  ReportRecord,
  RoomRecord,
  StoredMatch,
  StoredReplay,
} from './records.js';

/**
 * Where a server keeps what must outlast it. A write resolves once it would survive a crash of the
 * process, and may be repeated after a failure without harm. A record that turns out to be damaged
 * is logged and set aside, and reads go on as if it were not there.
 */
export interface Store {
  /** Also keeps the bundle's files, and drops the journals of the room's earlier matches. */
  saveRoom(room: RoomRecord, bundle: Bundle): Promise<void>;
  /** Drops its journal too. */
  deleteRoom(id: string): Promise<void>;
  /** The rooms that are this server's. */
  loadRooms(): Promise<RoomRecord[]>;
  /** False if another server may have taken the room over. Nothing of it may be sent until `confirm` resolves. */
  holds(roomId: string): boolean;
  /** Rejects with the code `fenced` if another server has the room. So does every write to it. */
  confirm(roomId: string): Promise<void>;
  /** Undefined if it is missing, or doesn't have that hash. */
  readContent(hash: string): Promise<Uint8Array | undefined>;
  /** Entries count from 0. */
  appendJournal(roomId: string, matchId: string, index: number, entry: JournalEntry): Promise<void>;
  /** Each entry is at its index, unchecked. The first that is lost or can't be read is undefined. */
  readJournal(roomId: string, matchId: string): Promise<unknown[]>;
  /** Replaces the one before. It goes with the match's journal, and is not kept without one. */
  saveCheckpoint(roomId: string, matchId: string, bytes: Uint8Array): Promise<void>;
  readCheckpoint(roomId: string, matchId: string): Promise<Uint8Array | undefined>;
  /** The first record of a match stands. One that is not `listed` is found only by its id. */
  saveMatch(record: MatchRecord, replay: StoredReplay, listed: boolean): Promise<void>;
  listMatches(page: Page): Promise<MatchRecord[]>;
  readMatch(id: string): Promise<StoredMatch | undefined>;
  saveReport(record: ReportRecord, bytes: Uint8Array): Promise<void>;
  listReports(page: Page): Promise<ReportRecord[]>;
  readReport(id: string): Promise<Uint8Array | undefined>;
  /** Drops the matches and reports from before a time, and the content that nothing uses. */
  prune(before: Date): Promise<void>;
  close(): Promise<void>;
}

export const hasHash = (bytes: Uint8Array, hash: string): boolean =>
  createHash('sha256').update(bytes).digest('hex') === hash;

export async function readBundle(store: Store, files: readonly FileHash[]): Promise<Bundle> {
  const read = async ({ path, hash }: FileHash) => {
    const bytes = await store.readContent(hash);
    const file = bytes && new ContentFile(path, bytes);
    if (file?.hash !== hash) throw new HogstepError('bad_store', `the store has lost ${path} (${hash})`);
    return file;
  };
  return new Bundle(await Promise.all(files.map(read)));
}
