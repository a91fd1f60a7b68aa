/** The rows of players, ratings and moderation. */
import type { Measure, PlayerOutcome } from '../../protocol/community.js';

export interface CommunityTables {
  /** A row outlives an erasure without its name, so that a match which was still running doesn't bring that back. */
  players: {
    id: string;
    name: string | null;
    bot: number;
    created_at: string;
    seen_at: string;
    erased_at: string | null;
    games: number;
    wins: number;
    turns: number;
    damage: number;
    kills: number;
  };
  /** Names that look alike have one key. */
  names: { key: string; player: string };
  ratings: {
    queue: string;
    player: string;
    mu: number;
    sigma: number;
    rating: number;
    games: number;
    wins: number;
  };
  history: {
    match_id: string;
    player: string;
    team: number;
    ended_at: string;
    listed: number;
    queue: string | null;
    outcome: PlayerOutcome | null;
    rating_before: number | null;
    rating_after: number | null;
  };
  /** Each player's best. `cost` is the value, negated where more is better. */
  scores: {
    content: string;
    rules: number;
    measure: Measure;
    player: string;
    mission: string;
    cost: number;
    match_id: string;
    ended_at: string;
  };
  sanctions: {
    id: string;
    kind: 'ban' | 'mute';
    player: string | null;
    address: string | null;
    reason: string;
    author: string;
    created_at: string;
    ends_at: string | null;
  };
  /** `record` is JSON. */
  abuse_reports: { id: string; created_at: string; closed_by: string | null; record: string };
  audit_log: {
    id: string;
    created_at: string;
    author: string;
    address: string;
    action: string;
    details: string;
  };
}
