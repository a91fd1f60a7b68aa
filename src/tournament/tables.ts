/** A report as rows and sentences, for a terminal, a spreadsheet or a page. A table's first row is its head. */
import type { Report, Tally } from './report.js';

export type Table = (string | number)[][];

const signed = (value: number) => `${Math.round(value) > 0 ? '+' : ''}${Math.round(value)}`;
const tallyText = (tally: Tally | null): string =>
  tally ? `${tally.wins}-${tally.draws}-${tally.losses}` : '';
export const eloText = (elo: number, margin: number): string => `${signed(elo)} ± ${Math.round(margin)}`;

export const standingsTable = ({ standings }: Report): Table => [
  ['Bot', 'Elo', 'Games', 'Won', 'Drawn', 'Lost', 'Score', 'Net damage', 'Faults'],
  ...standings.map(({ bot, elo, eloMargin, games, wins, draws, losses, score, netDamagePerTurn, faults }) => [
    ...[bot, eloText(elo, eloMargin), games, wins, draws, losses],
    ...[`${(score * 100).toFixed(1)}%`, netDamagePerTurn.toFixed(1), faults],
  ]),
];

export const crossTable = ({ standings }: Report): Table => [
  ['Won-drawn-lost', ...standings.map((_, rank) => `v ${rank + 1}`)],
  ...standings.map(({ bot, against }, rank) => [`${rank + 1} ${bot}`, ...against.map(tallyText)]),
];

export const gamesTable = ({ games }: Report): Table => [
  'game seed map first second winner status turns ticks firstHealth secondHealth firstFaults secondFaults stateHash'.split(
    ' ',
  ),
  ...games.map(({ number, seed, map, bots, winner, status, turns, ticks, seats, stateHash }) => [
    ...[number, seed, map ?? '', ...bots, winner === null ? '' : bots[winner]!, status, turns, ticks],
    ...[...seats.map(({ health }) => health), ...seats.map(({ faults }) => faults), stateHash],
  ]),
];

export function verdictOf({ sprt, games }: Report): string[] {
  if (!sprt) return [];
  const { bots, verdict, ratios, bound, elo0, elo1 } = sprt;
  const finding = {
    better: `${bots[0]} is better than ${bots[1]} (by more than ${elo0} Elo)`,
    'not better': `${bots[0]} is not better than ${bots[1]} (by ${elo1} Elo or more)`,
    undecided: `It is not settled whether ${bots[0]} is better than ${bots[1]}`,
  }[verdict];
  const ratio = `log-likelihood ratio ${(ratios.at(-1) ?? 0).toFixed(2)}, bounds ±${bound.toFixed(2)}`;
  return [`${finding} after ${games.length} games: ${ratio}`];
}

/** Whatever may make the figures mean less than they seem to. */
export function warningsOf({ standings, games }: Report): string[] {
  const cutShort = games.filter(({ status }) => status !== 'finished').length;
  const scriptErrors = new Set(games.flatMap((game) => game.scriptErrors));
  return [
    ...standings.flatMap(({ bot, faults, firstFault }) =>
      faults > 0 ? `${bot} had ${faults} fault(s). The first: ${firstFault}` : [],
    ),
    ...(cutShort > 0 ? [`${cutShort} game(s) were stopped or aborted, and count as draws`] : []),
    ...[...scriptErrors].slice(0, 10).map((error) => `script error: ${error}`),
  ];
}

function aligned(table: Table): string {
  const rows = table.map((row) => row.map(String));
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  const pad = (cell: string, column: number) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column]!);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

export const textOf = (report: Report): string =>
  [aligned(standingsTable(report)), aligned(crossTable(report)), ...verdictOf(report)].join('\n\n');
