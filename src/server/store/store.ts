import { createHash } from 'node:crypto';
import { Bundle, type FileHash } from '../../content/bundle.js';
import { ContentFile } from '../../content/file.js';
import { HogstepError } from '../../encoding/errors.js';
import type { JournalEntry, RoomRecord } from './records.js';

export interface ContentReader {
  /** Undefined if it is missing, or doesn't have that hash. */
  readContent(hash: string): Promise<Uint8Array | undefined>;
}

/**
 * Where a server keeps its live rooms. A write resolves once it would survive a crash of the
 * process, and may be repeated after a failure without harm. A record that turns out to be damaged
 * is logged and set aside, and reads go on as if it were not there.
 */
export interface Store extends ContentReader {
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
  /** Entries count from 0. */
  appendJournal(roomId: string, matchId: string, index: number, entry: JournalEntry): Promise<void>;
  /** Each entry is at its index, unchecked. The first that is lost or can't be read is undefined. */
  readJournal(roomId: string, matchId: string): Promise<unknown[]>;
  /** Replaces the one before. It goes with the match's journal, and is not kept without one. */
  saveCheckpoint(roomId: string, matchId: string, bytes: Uint8Array): Promise<void>;
  readCheckpoint(roomId: string, matchId: string): Promise<Uint8Array | undefined>;
  close(): Promise<void>;
}

export const hasHash = (bytes: Uint8Array, hash: string): boolean =>
  createHash('sha256').update(bytes).digest('hex') === hash;

export async function readBundle(store: ContentReader, files: readonly FileHash[]): Promise<Bundle> {
  const read = async ({ path, hash }: FileHash) => {
    const bytes = await store.readContent(hash);
    const file = bytes && new ContentFile(path, bytes);
    if (file?.hash !== hash) throw new HogstepError('bad_store', `the store has lost ${path} (${hash})`);
    return file;
  };
  return new Bundle(await Promise.all(files.map(read)));
}
