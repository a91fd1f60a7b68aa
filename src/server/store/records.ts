/** What a store keeps. A change to these shapes needs a migration. */
import type { FileHash } from '../../content/bundle.js';
import type { MatchConfig, MatchSummary, Replay } from '../../match/index.js';
import type { Frame, Phase, RoomOptions, Seat } from '../../protocol/shapes.js';

export interface MemberRecord {
  id: number;
  name: string;
  userId: string | null;
  address: string;
  tokenFingerprint: string;
  ready: boolean;
}

export interface RoomRecord {
  id: string;
  options: RoomOptions;
  /** The stretched password. */
  lock: string | null;
  /** Quick matches with the same key are put together. */
  quickKey: string | null;
  creatorAddress: string;
  /** As the host gave them. */
  settings: Record<string, unknown>;
  config: MatchConfig;
  rulesVersion: number;
  files: FileHash[];
  warnings: string[];
  phase: Phase;
  seats: Seat[];
  members: MemberRecord[];
  nextMemberId: number;
  host: number | null;
  bans: string[];
  match: { id: string; startedAt: string; players: Player[] } | null;
}

export interface Player {
  team: number;
  clan: number;
  name: string;
  userId: string | null;
  bot: string | null;
}

export interface JournalEntry {
  inputs: Frame['inputs'];
  /** No frame goes beyond this tick before the next entry is stored, so it is safe to resume there. */
  horizon: number;
  /** A checksum of the entry and its number. Release 1 wrote none. */
  sum?: number;
}

/** A match that is over. */
export interface MatchRecord extends MatchSummary {
  id: string;
  room: string;
  rules: number;
  map: string | null;
  startedAt: string;
  endedAt: string;
  players: Player[];
}

/** A replay that refers to its files by hash. */
export type StoredReplay = Omit<Replay, 'bundle'> & { files: FileHash[] };

export interface StoredMatch {
  record: MatchRecord;
  replay: StoredReplay;
}

export interface ReportRecord {
  id: string;
  matchId: string;
  createdAt: string;
  member: string;
  tick: number;
}

/** Newest first. `after` is the id of the last item of the page before. */
export interface Page {
  after?: string | undefined;
  limit: number;
}
