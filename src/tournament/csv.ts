import { scoreOf, type Report } from './report.js';
import { gamesTable, type Table } from './tables.js';

/** A spreadsheet takes text that starts with one of these for a formula, unless an apostrophe comes first. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

function field(cell: string | number): string {
  if (typeof cell === 'number') return String(cell);
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const csvOf = (table: Table) => table.map((row) => `${row.map(field).join(',')}\r\n`).join('');

const COLUMNS = [
  'bot',
  'elo',
  'eloMargin',
  'games',
  'wins',
  'draws',
  'losses',
  'score',
  'netDamagePerTurn',
  'faults',
] as const;

/** The cross table is given as scores, since a spreadsheet would read 3-1-4 as a date. */
export const standingsCsv = ({ standings }: Report): string =>
  csvOf([
    [...COLUMNS, ...standings.map(({ bot }) => `score against ${bot}`)],
    ...standings.map((standing) => [
      ...COLUMNS.map((column) => standing[column]),
      ...standing.against.map((tally) => (tally ? Number(scoreOf(tally).toFixed(4)) : '')),
    ]),
  ]);

export const gamesCsv = (report: Report): string => csvOf(gamesTable(report));
