/** The report's charts, as SVG. */
import { markup, type Markup } from './markup.js';
import type { Report } from './report.js';
import { eloText } from './tables.js';

const [WIDTH, LEFT, RIGHT, ROW] = [760, 190, 650, 30];
const [TOP, BOTTOM] = [14, 234];
const MAX_POINTS = 400;
const MAX_LABEL_LENGTH = 24;
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#8c6d31', '#777777'];

const colourOf = (rank: number) => COLOURS[rank % COLOURS.length]!;
/** The end of a path says more than its start. */
const shortened = (label: string) =>
  label.length > MAX_LABEL_LENGTH ? `…${label.slice(1 - MAX_LABEL_LENGTH)}` : label;
const scale = (low: number, high: number, from: number, to: number) => (value: number) =>
  Number((from + ((value - low) / (high - low || 1)) * (to - from)).toFixed(1));
const chart = (title: string, height: number, parts: Markup[]) =>
  markup`<h2>${title}</h2><svg viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${title}">${parts}</svg>`;

export function ratingsChart({ standings }: Report): Markup {
  const reach = Math.max(...standings.map(({ elo, eloMargin }) => Math.abs(elo) + eloMargin));
  const x = scale(-reach, reach, LEFT, RIGHT);
  const height = standings.length * ROW;
  const rows = standings.map(({ bot, elo, eloMargin }, rank) => {
    const y = (rank + 0.5) * ROW;
    return markup`<text x="${LEFT - 12}" y="${y}" text-anchor="end">${shortened(bot)}</text>
      <path d="M${x(elo - eloMargin)} ${y}H${x(elo + eloMargin)}" stroke="${colourOf(rank)}" stroke-width="3"/>
      <circle cx="${x(elo)}" cy="${y}" r="6" fill="${colourOf(rank)}"/>
      <text x="${RIGHT + 12}" y="${y}">${eloText(elo, eloMargin)}</text>`;
  });
  return chart('Ratings, with 95% intervals', height, [
    markup`<path class="rule" d="M${x(0)} 0V${height}"/>`,
    ...rows,
  ]);
}

/** `rules` are the labelled levels, and `games` is what the right edge stands for. */
function lineChart(
  title: string,
  lines: [string, number[]][],
  rules: [number, string][],
  games: number,
): Markup {
  const levels = [...rules.map(([level]) => level), ...lines.map(([, values]) => values.at(-1) ?? 0)];
  const y = scale(Math.min(...levels), Math.max(...levels), BOTTOM, TOP);
  const [left, right] = [60, WIDTH - LEFT];
  const grid = rules.map(
    ([level, label]) => markup`<path class="rule" d="M${left} ${y(level)}H${right}"/>
      <text x="${left - 8}" y="${y(level)}" text-anchor="end">${label}</text>`,
  );
  const curves = lines.map(([label, values], rank) => {
    const x = scale(0, values.length - 1, left, right);
    const stride = Math.ceil(values.length / MAX_POINTS);
    const points = values.flatMap((value, at) =>
      (values.length - 1 - at) % stride ? [] : `${x(at)},${y(value)} `,
    );
    return markup`<polyline points="${points}" fill="none" stroke="${colourOf(rank)}" stroke-width="2"/>
      <text x="${right + 12}" y="${TOP + rank * 18}" style="fill:${colourOf(rank)}">${shortened(label)}</text>`;
  });
  const axis = markup`<text x="${right}" y="${BOTTOM + 18}" text-anchor="end">game ${games}</text>`;
  return chart(title, Math.max(BOTTOM + 30, TOP + lines.length * 18), [...grid, ...curves, axis]);
}

export function scoresChart({ standings, games }: Report): Markup {
  const lines = standings.map(({ bot }): [string, number[]] => {
    let [points, played] = [0, 0];
    const scores = games.map(({ bots, winner }) => {
      if (bots.includes(bot)) {
        played++;
        points += winner === null ? 0.5 : Number(bots[winner] === bot);
      }
      return played > 0 ? points / played : 0.5;
    });
    return [bot, [0.5, ...scores]];
  });
  const rules = [0, 0.5, 1].map((level): [number, string] => [level, `${level * 100}%`]);
  return lineChart('Score as the games went on', lines, rules, games.length);
}

export function sprtChart({ sprt, games }: Report): Markup[] {
  if (!sprt) return [];
  const rules = [-sprt.bound, 0, sprt.bound].map((level): [number, string] => [level, level.toFixed(2)]);
  return [lineChart('Sequential test', [['log-likelihood ratio', [0, ...sprt.ratios]]], rules, games.length)];
}
