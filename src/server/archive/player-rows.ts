/** Steps on a player's rows that several transactions share. */
import { MAX_NAME_LENGTH } from '../../protocol/shapes.js';
import { isLegible, nameKey } from '../ladder/names.js';
import type { MatchRecord } from '../store/records.js';
import { keepFirst } from './sql-runner.js';
import type { Sql } from './tables.js';

export const ERASED_NAME = 'Erased player';
export const NO_STATISTICS = { games: 0, wins: 0, turns: 0, damage: 0, kills: 0 };

/** Makes the row if it is missing, and locks it until the transaction ends. A bot stays one. */
export async function touchPlayer(sql: Sql, id: string, isBot = false) {
  const now = new Date().toISOString();
  const changes = { seen_at: now, ...(isBot && { bot: 1 }) };
  await sql
    .insertInto('players')
    .values({ id, name: null, bot: 0, created_at: now, erased_at: null, ...NO_STATISTICS, ...changes })
    .onConflict((conflict) => conflict.column('id').doUpdateSet(changes))
    .execute();
  return sql.selectFrom('players').selectAll().where('id', '=', id).executeTakeFirstOrThrow();
}

/** False if somebody else has that name, or one that looks like it. */
export async function takeName(sql: Sql, player: string, name: string): Promise<boolean> {
  const key = nameKey(name);
  if (key === nameKey(ERASED_NAME)) return false;
  await sql.insertInto('names').values({ key, player }).onConflict(keepFirst).execute();
  const owner = await sql.selectFrom('names').select('player').where('key', '=', key).executeTakeFirst();
  if (owner?.player !== player) return false;
  await sql.deleteFrom('names').where('player', '=', player).where('key', '!=', key).execute();
  await sql.updateTable('players').set({ name }).where('id', '=', player).execute();
  return true;
}

/** The player's name on the ladder. One who has none gets the wished one, with a part of the id if that is taken. */
export async function claimName(sql: Sql, player: string, wish: string): Promise<string> {
  const own = await sql.selectFrom('players').select('name').where('id', '=', player).executeTakeFirst();
  if (own?.name) return own.name;
  const stem = isLegible(wish) ? wish : 'Guest';
  for (const digits of [0, 4, 8, 16]) {
    const suffix = digits > 0 ? ` ${player.slice(1, 1 + digits)}` : '';
    const name = stem.slice(0, MAX_NAME_LENGTH - suffix.length).replace(/\p{Cs}/gu, '') + suffix;
    if (await takeName(sql, player, name)) return name;
  }
  return player;
}

/** A match's record with nothing that leads to one of its players. */
export function anonymised(record: MatchRecord, id: string): MatchRecord {
  const players = record.players.map((player) =>
    player.id === id ? { ...player, id: undefined, userId: null, name: ERASED_NAME } : player,
  );
  return { ...record, players, score: record.score?.player === id ? undefined : record.score };
}
