/** What a store keeps. A change to these shapes needs a migration. */
import type { FileHash } from '../../content/bundle.js';
import type { MatchConfig, MatchSummary, Replay } from '../../match/index.js';
import type { Measure, PlayerOutcome } from '../../protocol/community.js';
import type { Frame, Phase, RoomOptions, Seat } from '../../protocol/shapes.js';

export interface MemberRecord {
  id: number;
  name: string;
  userId: string | null;
  address: string;
  tokenFingerprint: string;
  ready: boolean;
  /** Release 1 stored neither of these. */
  player?: string;
  bot?: boolean;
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
  match: RoomMatch | null;
  // Release 1 stored none of the rest.
  /** The only players and users who may enter. */
  admits?: string[];
  /** The queue that has opened the room. Its first match is `rated`, and a rematch is not. */
  queue?: string;
  rated?: boolean;
  /** Its match goes on from this tick of a stored one. */
  origin?: { match: string; tick: number };
}

export interface RoomMatch {
  id: string;
  startedAt: string;
  players: Player[];
  /** How often its players have paused it. */
  pauses?: number;
  /** Where they agreed on a draw. */
  drawnAtTick?: number;
}

export interface Player {
  team: number;
  clan: number;
  name: string;
  userId: string | null;
  /** A built-in bot's name. */
  bot: string | null;
  /** Of a player with a lasting identity. */
  id?: string;
  /** The player's client has said that it is a bot. */
  isBot?: boolean;
  leftAtTick?: number;
  /** Once the match is over, unless it counts for nothing. */
  outcome?: PlayerOutcome;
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
  /** The queue for which it is rated. */
  queue?: string;
  /** Up to this tick it is another match, from which its players went on. */
  fromTick?: number;
  /** Its entry for a mission's leaderboard. */
  score?: { player: string; mission: string; measure: Measure; value: number };
}

/** A replay that refers to its files by hash. */
export type StoredReplay = Omit<Replay, 'bundle' | 'players'> & { files: FileHash[] };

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
