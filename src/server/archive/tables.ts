import type { Kysely } from 'kysely';
import type { MatchRecord } from '../store/records.js';
import type { CommunityTables } from './community-tables.js';

/** Records are MessagePack. Other columns repeat what they are searched by, with times as ISO text. */
export interface Tables extends CommunityTables {
  matches: {
    id: string;
    listed: number;
    ended_at: string;
    map: string | null;
    record: Uint8Array;
    replay: Uint8Array;
  };
  /** Of listed matches alone. It has all that a page is chosen by, so a rare player is found as fast as any. */
  match_players: { name: string; map: string | null; ended_at: string; match_id: string };
  reports: { id: string; created_at: string; record: Uint8Array; bytes: Uint8Array };
  /** In SQLite, the live rooms use these two as well. */
  content: { hash: string; bytes: Uint8Array };
  uses: { owner: string; hash: string };
  /** Only SQLite has it. */
  rooms: { id: string; record: Uint8Array };
  damaged: { source: string; id: string; field: string; value: Uint8Array };
  facts: { name: string; value: string };
}

export type Sql = Kysely<Tables>;

/** A database, with the little that differs between the two kinds. */
export interface SqlDatabase {
  sql: Sql;
  kind: 'sqlite' | 'postgres';
  /** Until the transaction ends, keeps those who use content apart from the one who prunes it. */
  lockContent(transaction: Sql, purpose: 'use' | 'prune'): Promise<unknown>;
  /** Gives free space back to the system. */
  shrink(): Promise<void>;
  /** What clients may be told of a failure. */
  explain(error: unknown): string;
}

/** A script can give a team any name, but PostgreSQL takes no NUL, and no long key in an index. */
export const searchKey = (name: string): string =>
  Buffer.from(name.replaceAll('\0', '\ufffd').slice(0, 255)).toString();

export const mapKeyOf = ({ map }: MatchRecord) => (typeof map === 'string' ? searchKey(map) : null);

export function playerRowsOf(record: MatchRecord): Tables['match_players'][] {
  const names = new Set(record.players.map(({ name }) => searchKey(name)));
  return [...names].map((name) => ({
    name,
    map: mapKeyOf(record),
    ended_at: record.endedAt,
    match_id: record.id,
  }));
}
