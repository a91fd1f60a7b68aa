/** The migration that adds the tables of players, ratings and moderation. */
import type { ColumnDataType } from 'kysely';
import type { CommunityTables } from './community-tables.js';
import type { Sql } from './tables.js';

type Table = keyof CommunityTables;

/** A column that ends in `?` may be null. */
const SCHEMA: Record<Table, { key: string; text: string; integer?: string; real?: string }> = {
  players: {
    key: 'id',
    text: 'id name? created_at seen_at erased_at?',
    integer: 'bot games wins turns',
    real: 'damage kills',
  },
  names: { key: 'key', text: 'key player' },
  ratings: { key: 'player queue', text: 'queue player', integer: 'games wins', real: 'mu sigma rating' },
  history: {
    key: 'match_id player',
    text: 'match_id player ended_at queue? outcome?',
    integer: 'team listed rating_before? rating_after?',
  },
  scores: {
    key: 'player content rules measure',
    text: 'content measure player mission match_id ended_at',
    integer: 'rules',
    real: 'cost',
  },
  sanctions: { key: 'id', text: 'id kind player? address? reason author created_at ends_at?' },
  abuse_reports: { key: 'id', text: 'id created_at closed_by? record' },
  audit_log: { key: 'id', text: 'id created_at author address action details' },
};

const INDEXES: Record<string, [Table, string]> = {
  players_unplayed: ['players', 'games seen_at'],
  names_by_player: ['names', 'player'],
  ratings_best: ['ratings', 'queue rating player'],
  history_by_player: ['history', 'player ended_at match_id'],
  scores_best: ['scores', 'content rules measure cost ended_at'],
  scores_by_mission: ['scores', 'mission ended_at'],
  scores_by_match: ['scores', 'match_id'],
};

const words = (text = '') => text.split(' ').filter(Boolean);

export const COMMUNITY_TABLES = Object.keys(SCHEMA) as Table[];
export const keyColumnsOf = (table: Table): string[] => words(SCHEMA[table].key);

export async function addCommunity(sql: Sql): Promise<void> {
  for (const [name, { key, text, integer, real }] of Object.entries(SCHEMA)) {
    const types: [ColumnDataType, string?][] = [
      ['text', text],
      ['integer', integer],
      ['double precision', real],
    ];
    let table = sql.schema.createTable<string>(name).addPrimaryKeyConstraint(`${name}_key`, words(key) as []);
    for (const [type, columns] of types)
      for (const column of words(columns))
        table = table.addColumn(column.replace('?', ''), type, (it) =>
          column.endsWith('?') ? it : it.notNull(),
        );
    await table.execute();
  }
  for (const [name, [table, columns]] of Object.entries(INDEXES))
    await sql.schema.createIndex(name).on(table).columns(words(columns)).execute();
}
