/** What a tournament came to. This is the JSON of `--json`, and every other output is made from it. */
import type { GameResult } from './game.js';
import { rate } from './ratings.js';
import { labelsOf, pointsOf, type Fixture, type Game, type Tournament } from './schedule.js';
import type { SprtReport } from './sprt.js';

export interface Tally {
  wins: number;
  draws: number;
  losses: number;
}

export interface Standing extends Tally {
  bot: string;
  games: number;
  /** Its share of the points, from 0 to 1. */
  score: number;
  elo: number;
  eloMargin: number;
  netDamagePerTurn: number;
  faults: number;
  firstFault: string | null;
  /** The cross table's row: against each bot in the order of the standings, or null if they didn't meet. */
  against: (Tally | null)[];
}

export interface Report {
  rules: number;
  format: Tournament['format'];
  seed: string;
  maps: Tournament['maps'];
  /** The best first. */
  standings: Standing[];
  sprt: (SprtReport & { bots: string[] }) | null;
  games: (Omit<Fixture, 'players'> & { bots: string[] } & GameResult)[];
}

const rounded = (value: number, digits: number) => Number(value.toFixed(digits)) + 0;
const pointsIn = ({ wins, draws }: Tally) => wins + draws / 2;
const gamesIn = ({ wins, draws, losses }: Tally): number => wins + draws + losses;
export const scoreOf = (tally: Tally): number => pointsIn(tally) / (gamesIn(tally) || 1);

function tallyOf(games: Game[], player: number): Tally {
  const count = (points: number) => games.filter((game) => pointsOf(game, player) === points).length;
  return { wins: count(1), draws: count(0.5), losses: count(0) };
}

export function reportOn(tournament: Tournament, games: Game[], sprt: SprtReport | null): Report {
  const labels = labelsOf(tournament.bots);
  const gamesOf = labels.map((_, player) => games.filter(({ players }) => players.includes(player)));
  const cross = gamesOf.map((own, a) =>
    labels.map((_, b) => tallyOf(a === b ? [] : own.filter(({ players }) => players.includes(b)), a)),
  );
  const ratings = rate(cross.map((row) => row.map(pointsIn)));
  const elos = ratings.map(({ elo }) => rounded(elo, 1));
  const order = [...labels.keys()].sort((a, b) => elos[b]! - elos[a]!);
  const standings = order.map((player): Standing => {
    const tally = tallyOf(gamesOf[player]!, player);
    const seats = gamesOf[player]!.map(({ seats, players }) => seats[players.indexOf(player)]!);
    const total = (field: 'turns' | 'netDamage' | 'faults') =>
      seats.reduce((sum, seat) => sum + seat[field], 0);
    return {
      bot: labels[player]!,
      games: seats.length,
      ...tally,
      score: rounded(scoreOf(tally), 4),
      elo: elos[player]!,
      eloMargin: rounded(ratings[player]!.margin, 1),
      netDamagePerTurn: rounded(total('netDamage') / (total('turns') || 1), 1),
      faults: total('faults'),
      firstFault: seats.find(({ faults }) => faults > 0)?.firstFault ?? null,
      against: order.map((other) => cross[player]![other]!).map((each) => (gamesIn(each) > 0 ? each : null)),
    };
  });
  const { rules, format, seed, maps } = tournament;
  return {
    rules,
    format,
    seed,
    maps,
    standings,
    sprt: sprt && { bots: labels, ...sprt, ratios: sprt.ratios.map((ratio) => rounded(ratio, 3)) },
    games: games.map(({ players, ...game }) => ({ ...game, bots: players.map((player) => labels[player]!) })),
  };
}
