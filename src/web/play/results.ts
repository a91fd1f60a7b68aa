import type { Match, MatchEvent, MatchSummary, MatchView } from '../../client/index.js';
import { hogSprite } from '../../picture/art/hog.js';
import { icon } from '../canvas-surface.js';
import { el } from '../dom.js';
import { sentence } from '../notices.js';

/** What scripts have asked to be shown among the results. */
export function remarkOf(event: MatchEvent): string | undefined {
  const shown = event.type === 'statistic' && /^(gameresult|customachievement)$/i.test(event.kind);
  return shown ? event.value : undefined;
}

export const turnCount = (turns: number): string => (turns === 1 ? '1 turn' : `${turns} turns`);
export const minutes = (ticks: number): string =>
  `${Math.floor(ticks / 60_000)}:${`${Math.floor(ticks / 1000) % 60}`.padStart(2, '0')}`;

function headline({ status, winner, mission }: MatchSummary, winners: string[]): string {
  if (mission) return mission === 'won' ? 'Mission accomplished!' : 'Mission failed';
  if (status !== 'finished' || winner === null) return 'The match was stopped';
  if (winner < 0) return 'A draw';
  return `Victory for ${winners.join(' and ')}!`;
}

export function resultsPanel(
  match: Match,
  summary: MatchSummary,
  nameOf: (team: number, view: MatchView) => string,
  remarks: Iterable<string>,
  actions: HTMLElement,
): HTMLElement {
  const view = match.view();
  const teams = view.teams.map(({ clan, color }, team) => {
    const turns = match.turnResults.filter((turn) => turn.team === team);
    const isFoe = (hog: { team: number }) => view.teams[hog.team]?.clan !== clan;
    const dealt = turns.map(({ damage }) =>
      damage.filter(isFoe).reduce((sum, { amount }) => sum + amount, 0),
    );
    const figures = [
      view.hogs.reduce((sum, hog) => sum + (hog.team === team ? hog.health : 0), 0),
      dealt.reduce((sum, amount) => sum + amount, 0),
      Math.max(0, ...dealt),
      turns.flatMap(({ deaths }) => deaths.filter(isFoe)).length,
    ];
    return { name: nameOf(team, view), won: clan === summary.winner, color, figures };
  });
  const rows = teams
    .toSorted((a, b) => Number(b.won) - Number(a.won) || b.figures[0]! - a.figures[0]!)
    .map(({ name, color, figures }) =>
      el(
        'tr',
        {},
        el('th', {}, icon(hogSprite(color)), name),
        ...figures.map((figure) => el('td', {}, `${figure}`)),
      ),
    );
  const heads = ['', 'Health', 'Damage', 'Best turn', 'Kills'].map((text) => el('td', {}, text));
  return el(
    'div.results.panel.overlay',
    {},
    el(
      'h1',
      {},
      headline(
        summary,
        teams.flatMap(({ won, name }) => (won ? [name] : [])),
      ),
    ),
    el('p.note', {}, `${turnCount(summary.turns)} in ${minutes(summary.ticks)}`),
    summary.status !== 'finished' && el('p', {}, sentence(summary.reason)),
    ...Array.from(remarks, (text) => el('p', {}, text)),
    el('table', {}, el('thead', {}, el('tr', {}, ...heads)), el('tbody', {}, ...rows)),
    actions,
  );
}
