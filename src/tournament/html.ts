/** The report as one page, with no script and nothing to fetch. */
import { ratingsChart, scoresChart, sprtChart } from './charts.js';
import { markup, type Markup } from './markup.js';
import { scoreOf, type Report } from './report.js';
import { crossTable, gamesTable, standingsTable, verdictOf, warningsOf, type Table } from './tables.js';

const STYLE = markup`
  :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
  body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem; }
  h2 { font-size: 1.1rem; margin-top: 2rem; }
  div { overflow-x: auto; }
  table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap; }
  th, td { padding: 0.25rem 0.7rem; text-align: right; border-bottom: 1px solid #8884; }
  tr > :first-child { text-align: left; }
  details { margin-top: 2rem; }
  text { fill: currentColor; font-size: 13px; dominant-baseline: middle; }
  .rule { stroke: #888; stroke-dasharray: 3 3; }
  .warning { border-left: 3px solid #d55e00; padding-left: 0.7rem; }`;

function tableOf(
  [head, ...rows]: Table,
  shadeOf?: (row: number, column: number) => string | undefined,
): Markup {
  const body = rows.map((cells, row) => {
    const filled = cells.map((cell, column) => {
      const shade = shadeOf?.(row, column);
      return shade ? markup`<td style="background:${shade}">${cell}</td>` : markup`<td>${cell}</td>`;
    });
    return markup`<tr>${filled}</tr>\n`;
  });
  return markup`<div><table><tr>${head!.map((cell) => markup`<th>${cell}</th>`)}</tr>\n${body}</table></div>`;
}

export function htmlOf(report: Report): string {
  const { format, seed, maps, games, standings } = report;
  const shadeOf = (row: number, column: number) => {
    const tally = standings[row]!.against[column - 1];
    const lead = tally ? scoreOf(tally) - 0.5 : 0;
    return lead === 0
      ? undefined
      : `rgb(${lead > 0 ? '0 114 178' : '213 94 0'} / ${Math.abs(lead).toFixed(2)})`;
  };
  const ground = maps.map((map) => map ?? 'generated land').join(', ');
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>hogstep tournament</title>
<style>${STYLE}</style>
<h1>hogstep tournament</h1>
<p>A ${format.replace('-', ' ')} of ${games.length} games on ${ground}, with the seed “${seed}”.</p>
${verdictOf(report).map((text) => markup`<p><strong>${text}</strong></p>`)}
${warningsOf(report).map((text) => markup`<p class="warning">${text}</p>`)}
<h2>Standings</h2>${tableOf(standingsTable(report))}
${ratingsChart(report)}
<h2>Cross table</h2>${tableOf(crossTable(report), shadeOf)}
${scoresChart(report)}
${sprtChart(report)}
<details><summary>All games</summary>${tableOf(gamesTable(report))}</details>
</html>
`.source;
}
