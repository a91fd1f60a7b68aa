/**
 * What a finished match adds to its players' histories, statistics, ratings and scores. It runs in the
 * transaction that first writes the match, so that each counts exactly once.
 */
import { NEW_SKILL, ratingOf, skillAfter, type Skill } from '../ladder/skill.js';
import type { MatchRecord, Player, StoredReplay } from '../store/records.js';
import { anonymised, claimName, touchPlayer } from './player-rows.js';
import { keepFirst } from './sql-runner.js';
import type { Sql, Tables } from './tables.js';

/** A mission's leaderboard keeps this many, and their replays outlast the archive's retention. */
export const SCORES_KEPT = 1000;

/** Hogs that are lost with a forfeit are nobody's kills. */
function statisticsOf(teams: readonly number[], { players }: MatchRecord, replay: StoredReplay) {
  const forfeits = replay.inputs.filter(({ input }) => input.type === 'forfeit');
  const total = { turns: 0, damage: 0, kills: 0 };
  for (const turn of replay.turnResults.filter(({ team }) => teams.includes(team))) {
    const counts = ({ team }: { team: number }) =>
      players[team]?.clan !== turn.clan &&
      !forfeits.some((each) => each.team === team && each.tick <= turn.endTick);
    total.turns++;
    total.kills += turn.deaths.filter(counts).length;
    for (const { amount } of turn.damage.filter(counts)) total.damage += amount;
  }
  return total;
}

async function rate(sql: Sql, queue: string, players: readonly Player[]) {
  const rows = new Map<Player, Tables['ratings'] | undefined>();
  for (const player of players) {
    const query = sql.selectFrom('ratings').selectAll().where('queue', '=', queue);
    rows.set(player, await query.where('player', '=', player.id ?? '').executeTakeFirst());
  }
  const skillOf = (player: Player): Skill => rows.get(player) ?? NEW_SKILL;
  const changes = new Map<Player, { rating_before: number; rating_after: number }>();
  for (const [player, old] of rows) {
    const { id, outcome, clan } = player;
    if (id === undefined || outcome === undefined) continue;
    const allies = players.filter((other) => other !== player && other.clan === clan).map(skillOf);
    const enemies = players.filter((other) => other.clan !== clan).map(skillOf);
    const { mu, sigma } = skillAfter(skillOf(player), allies, enemies, outcome);
    const rating = ratingOf({ mu, sigma });
    const row = {
      mu,
      sigma,
      rating,
      games: (old?.games ?? 0) + 1,
      wins: (old?.wins ?? 0) + Number(outcome === 'win'),
    };
    await sql
      .insertInto('ratings')
      .values({ queue, player: id, ...row })
      .onConflict((conflict) => conflict.columns(['player', 'queue']).doUpdateSet(row))
      .execute();
    changes.set(player, {
      rating_before: Math.round(ratingOf(skillOf(player))),
      rating_after: Math.round(rating),
    });
  }
  return changes;
}

async function enterScore(sql: Sql, record: MatchRecord, name: string): Promise<void> {
  const { player, mission, measure, value } = record.score!;
  const board = { content: record.contentHash, rules: record.rules, measure };
  const best = {
    mission,
    cost: measure === 'score' ? -value : value,
    match_id: record.id,
    ended_at: record.endedAt,
  };
  await claimName(sql, player, name);
  await sql
    .insertInto('scores')
    .values({ ...board, player, ...best })
    .onConflict((conflict) =>
      conflict
        .columns(['player', 'content', 'rules', 'measure'])
        .doUpdateSet(best)
        .where('scores.cost', '>', best.cost),
    )
    .execute();
  const surplus = await sql
    .selectFrom('scores')
    .select('player')
    .where((is) => is.and(board))
    .orderBy('cost')
    .orderBy('ended_at')
    .limit(1)
    .offset(SCORES_KEPT)
    .executeTakeFirst();
  if (surplus)
    await sql
      .deleteFrom('scores')
      .where((is) => is.and({ ...board, ...surplus }))
      .execute();
}

/** Locks the rows of a match's players, and gives its record without those who have been erased since it began. */
export async function admitPlayers(sql: Sql, record: MatchRecord): Promise<MatchRecord> {
  // In one order, so that two nodes whose matches share players can't deadlock.
  for (const id of new Set(record.players.flatMap(({ id }) => id ?? []).sort())) {
    const isBot = record.players.some((player) => player.id === id && player.isBot);
    const { erased_at } = await touchPlayer(sql, id, isBot);
    if (erased_at !== null && erased_at >= record.startedAt) record = anonymised(record, id);
  }
  return record;
}

export async function countMatch(sql: Sql, record: MatchRecord, replay: StoredReplay, listed: boolean) {
  const { id: match_id, endedAt: ended_at, players, queue = null, score } = record;
  // Its counts have come ahead of it, from the SQLite store of a server that has been given a database.
  if (await sql.selectFrom('history').select('team').where('match_id', '=', match_id).executeTakeFirst())
    return;
  const ratings = queue === null ? undefined : await rate(sql, queue, players);
  for (const player of players) {
    const { id, team, outcome = null } = player;
    const teams = players.filter((other) => other.id === id).map((other) => other.team);
    if (id === undefined || team !== teams[0]) continue;
    const row = { match_id, player: id, team, ended_at, listed: Number(listed), queue, outcome };
    await sql
      .insertInto('history')
      .values({ ...row, rating_before: null, rating_after: null, ...ratings?.get(player) })
      .onConflict(keepFirst)
      .execute();
    if (score?.player === id) await enterScore(sql, record, player.name);
    // In a hot seat one plays oneself, and a match from a replay was partly played by others.
    if (outcome === null || teams.length > 1 || record.fromTick !== undefined) continue;
    const { turns, damage, kills } = statisticsOf(teams, record, replay);
    await sql
      .updateTable('players')
      .set((it) => ({
        games: it('games', '+', 1),
        wins: it('wins', '+', Number(outcome === 'win')),
        turns: it('turns', '+', turns),
        damage: it('damage', '+', damage),
        kills: it('kills', '+', kills),
      }))
      .where('id', '=', id)
      .execute();
  }
}
