/**
 * Pages of a full archive, against those of one that has a hundredth as much. With BENCH_DATABASE, the URL of
 * an empty PostgreSQL database, it is that and not SQLite.
 */
import { sql } from 'kysely';
import { encode } from '../dist/encoding/msgpack.js';
import { Postgres } from '../dist/server/archive/postgres.js';
import { SqlArchive } from '../dist/server/archive/sql-archive.js';
import { SqliteFile } from '../dist/server/store/sqlite-file.js';
import { compare, median, scratchFolder } from './measure.js';

const SIZES = [10_000, 1_000_000];
const BATCH = 5000;
const [PLAYERS, MAPS] = [100, 20];
const TIME = new Date().toISOString();

const RECORD = encode({
  ...{ id: 'm', room: 'r', map: null, players: [], startedAt: TIME, endedAt: TIME },
  ...{ status: 'finished', winner: 0, reason: '', ticks: 1, turns: 0, scriptErrors: [] },
  ...{ stateHash: '0'.repeat(16), contentHash: '0'.repeat(64) },
});

export async function openDatabase() {
  if (!process.env.BENCH_DATABASE) return SqliteFile.open(scratchFolder());
  const postgres = new Postgres(process.env.BENCH_DATABASE);
  await postgres.migrate();
  return postgres;
}

/** A table of whole numbers, in the column `n`. */
export const numbersFrom = (first, count) => sql`(with recursive up(n) as (
  select ${sql.lit(first)} union all select n + 1 from up where n < ${sql.lit(first + count - 1)}
) select n from up) as numbers`;

/** Rows go in by SQL, as saving a million matches one by one would take the better part of an hour. */
async function fill(database, from, to) {
  for (let first = from; first < to; first += BATCH) {
    const numbers = numbersFrom(first, BATCH);
    const [id, map, time] = [sql`'m' || n`, sql`'map' || (n % ${sql.lit(MAPS)})`, sql`'t' || (10000000 + n)`];
    const player = sql`case n when 1 then 'rare' else 'player' || (n % ${sql.lit(PLAYERS - 1)}) end`;
    for (const statement of [
      sql`insert into matches (id, listed, ended_at, map, record, replay)
        select ${id}, 1, ${time}, ${map}, ${RECORD}, ${RECORD} from ${numbers}`,
      sql`insert into match_players (match_id, name, map, ended_at)
        select ${id}, ${player}, ${map}, ${time} from ${numbers}`,
    ])
      await statement.execute(database.sql);
  }
  if (database.kind === 'postgres') await sql`analyze`.execute(database.sql);
}

export async function millisecondsOf(work) {
  if ((await work()).length === 0) throw new Error('a page is empty');
  const times = [];
  for (let round = 0; round < 101; round++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

function pagesOf(database, size) {
  const archive = new SqlArchive(database);
  const matches = (query) => () => archive.listMatches({ limit: 100, ...query });
  return {
    'The newest matches': matches({}),
    'Matches from the middle': matches({ after: `m${size / 2}` }),
    'Matches on a map': matches({ map: 'map3' }),
    'Matches of a player': matches({ player: 'player3' }),
    'Matches of a player on a map': matches({ player: 'player3', map: 'map3', limit: 5 }),
    'The one match of a rare player': matches({ player: 'rare' }),
  };
}

export default async function () {
  const database = await openDatabase();
  const times = {};
  for (const [index, size] of SIZES.entries()) {
    await fill(database, SIZES[index - 1] ?? 0, size);
    for (const [name, page] of Object.entries(pagesOf(database, size)))
      (times[name] ??= []).push([`${size}:`, await millisecondsOf(page)]);
  }
  for (const [name, [small, large]] of Object.entries(times)) compare(name, large, small, 'ms');
  await database.close();
}
