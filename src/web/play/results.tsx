import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Match, MatchSummary, TimedInput } from '../../client/index.js';
import { sentence } from '../notices.js';
import { clockTime, counted } from '../words.js';
import { Emblem } from './emblem.js';
import { standingsOf, type ScriptReport } from './standings.js';

function headline({ status, winner, mission }: MatchSummary, winners: string[]): string {
  if (mission) return mission === 'won' ? 'Mission accomplished!' : 'Mission failed';
  if (status !== 'finished') return 'The match was stopped';
  if (winner === null) return 'The match is over';
  return winner < 0 ? 'A draw' : `Victory for ${winners.join(' and ')}!`;
}

const FIGURES = { health: 'Health', damage: 'Damage', bestTurn: 'Best turn', kills: 'Kills' } as const;

interface ResultsProps {
  match: Match;
  summary: MatchSummary;
  report: ScriptReport;
  inputs: readonly TimedInput[];
  nameOf: (team: number) => string;
  children: ComponentChildren;
}

export function Results({ match, summary, report, inputs, nameOf, children }: ResultsProps) {
  const rows = useMemo(() => standingsOf(match, summary, report, inputs), [match, summary]);
  const panel = useRef<HTMLElement>(null);
  // The panel takes the focus and not its first button, which a late Space would press.
  useLayoutEffect(() => panel.current!.focus(), []);
  const figures =
    report.ownRanking || rows.length < 2 ? [] : (Object.keys(FIGURES) as (keyof typeof FIGURES)[]);
  const scored = rows.some(({ score }) => score);
  const gaveUp = inputs.flatMap(({ team, input }) =>
    input.type === 'forfeit' && !summary.mission && summary.winner !== -1 ? nameOf(team) : [],
  );
  return (
    <section ref={panel} class="results panel" tabIndex={-1} aria-label="Results">
      <h1>{headline(summary, [...new Set(rows.flatMap(({ won, team }) => (won ? nameOf(team) : [])))])}</h1>
      <p class="note">
        {counted(summary.turns, 'turn')} in {clockTime(summary.ticks)}
        {gaveUp.length > 0 && `. ${[...new Set(gaveUp)].join(' and ')} gave up.`}
      </p>
      {summary.status !== 'finished' && <p>{sentence(summary.reason)}</p>}
      {[...report.remarks].map((text) => (
        <p key={text}>{text}</p>
      ))}
      {(scored || figures.length > 0) && (
        <table>
          <thead>
            <tr>
              {['Team', ...(scored ? ['Score'] : []), ...figures.map((figure) => FIGURES[figure])].map(
                (title) => (
                  <th key={title} scope="col">
                    {title}
                  </th>
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row.team}>
                <th scope="row">
                  <Emblem clan={row.clan} color={row.color} /> <bdi>{nameOf(row.team)}</bdi>
                </th>
                {scored && <td>{row.score}</td>}
                {figures.map((figure) => (
                  <td key={figure}>{row[figure]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {children}
    </section>
  );
}
