/** A round of pairing, and a page of a leaderboard, each against a hundredth of its size. */
import { sql } from 'kysely';
import { Community } from '../dist/server/archive/community.js';
import { pair } from '../dist/server/ladder/pairing.js';
import { Random } from '../dist/sim/random.js';
import { millisecondsOf, numbersFrom, openDatabase } from './archive.js';
import { compare } from './measure.js';

const WAITING = [100, 10_000];
const PLAYERS = [10_000, 1_000_000];
const BATCH = 5000;

/** Strengths as on a ladder that has run for a while. In a queue for teams, every fourth ticket is two friends. */
function ticketsOf(players, teamSize) {
  const random = new Random('tickets');
  const tickets = [];
  for (let left = players; left > 0; left -= tickets.at(-1).size) {
    const strength = random.between(0, 1000) + random.between(0, 1000);
    tickets.push({
      strength,
      waitedMs: random.below(20_000),
      size: teamSize > 1 && random.below(4) === 0 ? 2 : 1,
    });
  }
  return tickets;
}

const idOf = (number) => `g${number}`;

async function fill(database, from, to) {
  for (let first = from; first < to; first += BATCH) {
    const [id, numbers] = [sql`'g' || n`, numbersFrom(first, BATCH)];
    await sql`insert into players (id, name, bot, created_at, seen_at, games, wins, turns, damage, kills)
      select ${id}, 'Player ' || n, 0, '', '', 20, 10, 0, 0, 0 from ${numbers}`.execute(database.sql);
    await sql`insert into ratings (queue, player, mu, sigma, rating, games, wins)
      select 'duel', ${id}, 25, 3, 1000 + (n % 99991) * 7919 % 20011 / 10.0, 20, 10 from ${numbers}`.execute(
      database.sql,
    );
  }
  if (database.kind === 'postgres') await sql`analyze`.execute(database.sql);
}

export default async function () {
  const times = {};
  const note = async (name, size, work) =>
    (times[name] ??= []).push([`${size}:`, await millisecondsOf(work)]);
  for (const size of WAITING) {
    for (const teamSize of [1, 2, 4]) {
      const tickets = ticketsOf(size, teamSize);
      await note(`Pairing all who wait, ${teamSize} on a side`, size, () => pair(tickets, teamSize));
    }
  }
  const database = await openDatabase();
  const { leaderboards, players } = new Community(database);
  for (const [index, size] of PLAYERS.entries()) {
    await fill(database, PLAYERS[index - 1] ?? 0, size);
    const after = idOf(size / 2 + 1);
    await note('The top of a leaderboard', size, () => leaderboards.ofQueue('duel', { limit: 100 }));
    await note('A page from its middle', size, () => leaderboards.ofQueue('duel', { limit: 100, after }));
    await note('A profile with its rank', size, async () => (await players.profile(after)).ratings);
  }
  for (const [name, [small, large]] of Object.entries(times)) compare(name, large, small, 'ms');
  await database.close();
}
