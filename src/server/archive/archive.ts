import type { MatchRecord, Page, ReportRecord, StoredMatch, StoredReplay } from '../store/records.js';
import type { ContentReader } from '../store/store.js';

/** Names must be equal in full. */
export interface MatchFilter {
  map?: string | undefined;
  player?: string | undefined;
}

/**
 * What is over: results, replays and desync reports. As with a `Store`, a write may be repeated without
 * harm, a damaged record is set aside, and a failure has the code `store_failed`.
 */
export interface Archive extends ContentReader {
  /** How many results are known to wait for a database. */
  readonly backlog: number;
  /**
   * Its room must be in the store, with its files. The first record of a match stands. One that is not
   * `listed` is found only by its id.
   */
  saveMatch(record: MatchRecord, replay: StoredReplay, listed: boolean): Promise<void>;
  listMatches(query: Page & MatchFilter): Promise<MatchRecord[]>;
  readMatch(id: string): Promise<StoredMatch | undefined>;
  saveReport(record: ReportRecord, bytes: Uint8Array): Promise<void>;
  listReports(page: Page): Promise<ReportRecord[]>;
  readReport(id: string): Promise<Uint8Array | undefined>;
  /** Drops the matches and reports from before a time, and the content that nothing uses. */
  prune(before: Date): Promise<void>;
}

/** The archive that comes with a store. With a database, records only wait in it. */
export interface LocalArchive extends Archive {
  countMatches(): Promise<number>;
  /** Oldest first, listed or not. */
  oldestMatches(offset: number, limit: number): Promise<{ id: string; listed: boolean }[]>;
  dropMatch(id: string): Promise<void>;
  dropReport(id: string): Promise<void>;
  /** The name of the database that records last went to. */
  readDestination(): Promise<string | undefined>;
  saveDestination(name: string): Promise<void>;
}
