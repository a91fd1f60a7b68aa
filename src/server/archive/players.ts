import { setImmediate } from 'node:timers/promises';
import { HogstepError } from '../../encoding/errors.js';
import { encode } from '../../encoding/msgpack.js';
import type { HistoryEntry, Profile } from '../../protocol/community.js';
import { isLegible, nameKey } from '../ladder/names.js';
import { NEW_SKILL, type Skill } from '../ladder/skill.js';
import { readMatchRecord } from '../store/reading.js';
import type { Page } from '../store/records.js';
import { rankOf, standingOf } from './leaderboards.js';
import { anonymised, claimName, NO_STATISTICS, takeName, touchPlayer } from './player-rows.js';
import { keepFirst, type SqlRunner } from './sql-runner.js';
import { playerRowsOf, type Sql } from './tables.js';

/** Matches are rewritten, and players dropped, this many at a time, so that the rooms are not held up. */
const BATCH = 50;

export interface HistoryQuery extends Page {
  queue?: string | undefined;
  /** Also the matches that are found only by their ids. */
  unlistedToo?: boolean;
}

/** Players' names, profiles and histories. */
export class Players {
  constructor(private readonly database: SqlRunner) {}

  /** For one who enters a queue: gives them a name on the ladder if they have none. */
  enrol(id: string, { name: wish, bot }: { name: string; bot?: boolean }, queue: string) {
    return this.database.write(async (sql) => {
      const player = await touchPlayer(sql, id, bot);
      const query = sql.selectFrom('ratings').select(['mu', 'sigma']).where('player', '=', id);
      const skill: Skill = (await query.where('queue', '=', queue).executeTakeFirst()) ?? NEW_SKILL;
      return { name: await claimName(sql, id, wish), bot: player.bot === 1, skill };
    });
  }

  async rename(id: string, name: string): Promise<void> {
    if (!isLegible(name))
      throw new HogstepError(
        'bad_message',
        'a name must be visible, and must not change the direction of text',
      );
    await this.database.write(async (sql) => {
      await touchPlayer(sql, id);
      if (await takeName(sql, id, name)) return;
      throw new HogstepError('name_taken', `another player has the name ${name}, or one that looks like it`);
    });
  }

  /** Undefined for one of whom nothing is kept. */
  profile(id: string): Promise<Profile | undefined> {
    return this.database.read(async (sql) => {
      const row = await sql.selectFrom('players').selectAll().where('id', '=', id).executeTakeFirst();
      if (!row || (row.erased_at !== null && row.name === null && row.games === 0)) return undefined;
      const ratings = [];
      for (const each of await sql
        .selectFrom('ratings')
        .selectAll()
        .where('player', '=', id)
        .orderBy('queue')
        .execute())
        ratings.push({ queue: each.queue, ...standingOf(each), rank: await rankOf(sql, each) });
      const { name, bot, created_at: since, games, wins, turns, damage, kills } = row;
      return { id, name, bot: bot === 1, since, statistics: { games, wins, turns, damage, kills }, ratings };
    });
  }

  /** In order of id. A name finds its owner, also by a look-alike. */
  list({ after = '', limit, name }: Page & { name?: string | undefined }) {
    return this.database.read(async (sql) => {
      const named = sql.selectFrom('names').select('player');
      const rows = await sql
        .selectFrom('players')
        .select(['id', 'name', 'bot', 'games', 'created_at as since', 'seen_at as seenAt'])
        .where('id', '>', after)
        .$if(name !== undefined, (query) => query.where('id', 'in', named.where('key', '=', nameKey(name!))))
        .orderBy('id')
        .limit(limit)
        .execute();
      return rows.map((row) => ({ ...row, bot: row.bot === 1 }));
    });
  }

  /** Newest first. */
  history(id: string, { after, limit, queue, unlistedToo }: HistoryQuery): Promise<HistoryEntry[]> {
    return this.database.read(async (sql) => {
      const own = sql.selectFrom('history').where('player', '=', id);
      const last =
        after === undefined
          ? null
          : await own.select('ended_at').where('match_id', '=', after).executeTakeFirst();
      if (last === undefined) return [];
      const rows = await own
        .innerJoin('matches', 'matches.id', 'match_id')
        .select(['match_id', 'record', 'queue', 'outcome', 'rating_before', 'rating_after'])
        .$if(!unlistedToo, (query) => query.where('history.listed', '=', 1))
        .$if(queue !== undefined, (query) => query.where('queue', '=', queue!))
        .$if(last !== null, (query) =>
          query.where((is) =>
            is(is.refTuple('history.ended_at', 'match_id'), '<', is.tuple(last!.ended_at, after!)),
          ),
        )
        .orderBy('history.ended_at', 'desc')
        .orderBy('match_id', 'desc')
        .limit(limit)
        .execute();
      return rows.flatMap(
        ({ match_id, queue, outcome, rating_before: before, rating_after: after, ...row }) => {
          const record = readMatchRecord(row.record);
          if (!record) return [];
          const rating = before === null || after === null ? null : { before, after };
          const players = record.players.map(({ team, clan, name, id }) => ({ team, clan, name, id }));
          return { id: match_id, endedAt: record.endedAt, map: record.map, queue, outcome, rating, players };
        },
      );
    });
  }

  /** Removes all that is kept of a player. Their matches stay, without them. If it is cut short, it can be repeated. */
  async erase(id: string): Promise<void> {
    await this.database.write(async (sql) => {
      await touchPlayer(sql, id);
      const now = new Date().toISOString();
      const blank = { name: null, bot: 0, created_at: now, erased_at: now, ...NO_STATISTICS };
      await sql.updateTable('players').set(blank).where('id', '=', id).execute();
      for (const table of ['names', 'ratings', 'scores'] as const)
        await sql.deleteFrom(table).where('player', '=', id).execute();
    });
    while (await this.database.write((sql) => anonymiseMatches(sql, id))) await setImmediate();
  }

  /** Frees the names of those who have never finished a match, and have not been seen since a time. */
  async prune(before: Date): Promise<void> {
    const dropSome = async (sql: Sql) => {
      const rows = await sql
        .selectFrom('players')
        .select('id')
        .where('games', '=', 0)
        .where('seen_at', '<', before.toISOString())
        .where((is) =>
          is.not(is.exists(is.selectFrom('scores').select('player').whereRef('player', '=', 'players.id'))),
        )
        .limit(BATCH)
        .execute();
      for (const { id } of rows) {
        await sql.deleteFrom('names').where('player', '=', id).execute();
        await sql.deleteFrom('players').where('id', '=', id).execute();
      }
      return rows.length === BATCH;
    };
    while (await this.database.write(dropSome)) await setImmediate();
  }
}

/** True if there may be more. */
async function anonymiseMatches(sql: Sql, id: string): Promise<boolean> {
  const rows = await sql
    .selectFrom('history')
    .select('match_id')
    .where('player', '=', id)
    .limit(BATCH)
    .execute();
  for (const { match_id } of rows) {
    await sql.deleteFrom('history').where('match_id', '=', match_id).where('player', '=', id).execute();
    // The write locks the row, which another player's erasure may be about to change.
    await sql.updateTable('matches').set('id', match_id).where('id', '=', match_id).execute();
    const match = await sql
      .selectFrom('matches')
      .select(['record', 'listed'])
      .where('id', '=', match_id)
      .executeTakeFirst();
    const stored = match && readMatchRecord(match.record);
    if (!stored) continue;
    const record = anonymised(stored, id);
    await sql.updateTable('matches').set('record', encode(record)).where('id', '=', match_id).execute();
    await sql.deleteFrom('match_players').where('match_id', '=', match_id).execute();
    for (const row of match.listed ? playerRowsOf(record) : [])
      await sql.insertInto('match_players').values(row).onConflict(keepFirst).execute();
  }
  return rows.length === BATCH;
}
