import type { LeaderboardEntry, Measure, RatingChange, ScoreEntry } from '../../protocol/community.js';
import { PROVISIONAL_GAMES } from '../ladder/skill.js';
import type { Page } from '../store/records.js';
import { SCORES_KEPT } from './counting.js';
import type { SqlRunner } from './sql-runner.js';
import type { Sql, Tables } from './tables.js';

/** A rank takes a count of all who are better, so it is given only near the top. */
const MAX_RANK = 10_000;

type RatingRow = Pick<Tables['ratings'], 'queue' | 'player' | 'rating'>;

/** What is left out is as in the mission's newest entry. */
export interface ScoreQuery extends Page {
  mission: string;
  content?: string | undefined;
  rules?: number | undefined;
  measure?: Measure | undefined;
}

export const standingOf = ({
  rating,
  games,
  wins,
}: Pick<Tables['ratings'], 'rating' | 'games' | 'wins'>) => ({
  rating: Math.round(rating),
  games,
  wins,
  provisional: games < PROVISIONAL_GAMES,
});

const beyond = (sql: Sql, side: '<' | '>', { queue, rating, player }: RatingRow) =>
  sql
    .selectFrom('ratings')
    .where('queue', '=', queue)
    .where((is) => is(is.refTuple('rating', 'player'), side, is.tuple(rating, player)));

export async function rankOf(sql: Sql, row: RatingRow): Promise<number | null> {
  const better = beyond(sql, '>', row).select('player').limit(MAX_RANK).as('better');
  const { count } = await sql
    .selectFrom(better)
    .select(sql.fn.countAll().as('count'))
    .executeTakeFirstOrThrow();
  return Number(count) < MAX_RANK ? Number(count) + 1 : null;
}

/** The best of each queue and of each mission. */
export class Leaderboards {
  constructor(private readonly database: SqlRunner) {}

  /** A page begins at its place in an index, so it costs the same however many players there are. */
  ofQueue(queue: string, { after, limit }: Page): Promise<LeaderboardEntry[]> {
    return this.database.read(async (sql) => {
      const all = sql.selectFrom('ratings').where('queue', '=', queue);
      const last =
        after === undefined ? null : await all.selectAll().where('player', '=', after).executeTakeFirst();
      if (last === undefined) return [];
      const page = (last ? beyond(sql, '<', last) : all)
        .selectAll()
        .orderBy('rating', 'desc')
        .orderBy('player', 'desc')
        .limit(limit);
      const rows = await sql
        .selectFrom(page.as('page'))
        .innerJoin('players', 'id', 'player')
        .select(['id', 'name', 'bot', 'rating', 'page.games', 'page.wins'])
        .orderBy('rating', 'desc')
        .orderBy('player', 'desc')
        .execute();
      return rows.map(({ id, name, bot, ...row }) => ({
        id,
        name: name ?? id,
        ...standingOf(row),
        bot: bot === 1,
      }));
    });
  }

  ofMission({ after, limit, mission, content, rules, measure }: ScoreQuery): Promise<ScoreEntry[]> {
    return this.database.read(async (sql) => {
      const given = Object.entries({ mission, content, rules, measure }).filter(
        ([, value]) => value !== undefined,
      );
      const board = await sql
        .selectFrom('scores')
        .select(['content', 'rules', 'measure'])
        .where((is) => is.and(Object.fromEntries(given)))
        .orderBy('ended_at', 'desc')
        .limit(1)
        .executeTakeFirst();
      if (!board) return [];
      const rows = await sql
        .selectFrom('scores')
        .innerJoin('players', 'id', 'player')
        .select(['id', 'name', 'bot', 'cost', 'match_id', 'ended_at'])
        .where((is) => is.and(board))
        .orderBy('cost')
        .orderBy('ended_at')
        .limit(SCORES_KEPT)
        .execute();
      const first = after === undefined ? 0 : rows.findIndex(({ id }) => id === after) + 1 || rows.length;
      return rows.slice(first, first + limit).map(({ id, name, bot, cost, match_id, ended_at }) => ({
        id,
        name: name ?? id,
        bot: bot === 1,
        ...board,
        value: board.measure === 'score' ? 0 - cost : cost,
        endedAt: ended_at,
        match: match_id,
        replay: `/api/matches/${match_id}/replay`,
      }));
    });
  }

  /** Empty for a match that was not rated, or has yet to be counted. */
  changesOf(matchId: string): Promise<RatingChange[]> {
    return this.database.read(async (sql) => {
      const rows = await sql
        .selectFrom('history')
        .selectAll()
        .where('match_id', '=', matchId)
        .orderBy('team')
        .execute();
      return rows.flatMap(({ player: id, team, rating_before: before, rating_after: after }) =>
        before === null || after === null ? [] : { id, team, before, after },
      );
    });
  }
}
