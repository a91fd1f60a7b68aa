/** What the results say of a match, as plain data. */
import type { Match, MatchEvent, MatchSummary, TimedInput } from '../../client/index.js';

const MAX_REMARKS = 12;

/** A script's value, in the unit that it named just before. Its special units begin with `!`. */
function scoreIn(unit: string, value: string): string {
  const [isTime, places = '3'] = /^!TIME([0-3])?$/.exec(unit) ?? [];
  if (isTime) return `${(Number(value) / 1000).toFixed(Number(places))} s`;
  return unit === '!EMPTY'
    ? ''
    : `${value} ${unit.replace(/^!.*/, (word) => word.slice(1).toLowerCase())}`.trim();
}

/** Collects what scripts ask to be shown among the results. */
export class ScriptReport {
  readonly remarks = new Set<string>();
  /** By the name of the team. */
  readonly scores = new Map<string, string>();
  /** The script ranks the teams itself, so damage and kills say nothing. */
  ownRanking = false;
  private unit = '';

  hear(event: MatchEvent): void {
    if (event.type === 'statisticsOff' && event.part === 'ranking') this.ownRanking = true;
    if (event.type !== 'statistic') return;
    const { kind, value, team } = event;
    if (kind === 'pointtype') this.unit = value;
    else if (kind === 'playerkills' && team !== null) this.scores.set(team, scoreIn(this.unit, value));
    else if (/^(gameresult|customachievement)$/.test(kind) && this.remarks.size < MAX_REMARKS)
      this.remarks.add(value);
  }
}

export interface Standing {
  team: number;
  clan: number;
  color: number;
  won: boolean;
  score: string;
  health: number;
  damage: number;
  bestTurn: number;
  kills: number;
}

/**
 * The teams, best first. Rules 1 records the hogs of a team that gives up as killed in that turn, so the
 * `forfeit`s among `inputs` are used to leave them out.
 */
export function standingsOf(
  match: Match,
  { winner }: MatchSummary,
  report: ScriptReport,
  inputs: readonly TimedInput[],
): Standing[] {
  const { teams, hogs } = match.view();
  const forfeits = inputs.filter(({ input }) => input.type === 'forfeit');
  const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);
  const standings = teams.map(({ name, clan, color, label }, team) => {
    const turns = match.turnResults
      .filter((turn) => turn.team === team)
      .map(({ endTick, damage, deaths }) => {
        const left = deaths.filter((hog) =>
          forfeits.some((each) => each.team === hog.team && each.tick <= endTick),
        );
        const counts = (hog: { id: number; team: number }) =>
          teams[hog.team]?.clan !== clan && !left.some(({ id }) => id === hog.id);
        return {
          dealt: sum(damage.filter(counts).map(({ amount }) => amount)),
          kills: deaths.filter(counts).length,
        };
      });
    return {
      ...{ team, clan, color, won: clan === winner, score: report.scores.get(name) ?? label },
      health: sum(hogs.map((hog) => (hog.team === team ? hog.health : 0))),
      damage: sum(turns.map(({ dealt }) => dealt)),
      bestTurn: Math.max(0, ...turns.map(({ dealt }) => dealt)),
      kills: sum(turns.map(({ kills }) => kills)),
    };
  });
  // Scripts send their scores from the first place down.
  const ranked = [...report.scores.keys()];
  const place = ({ team }: Standing) =>
    (ranked.indexOf(teams[team]!.name) + ranked.length + 1) % (ranked.length + 1);
  return standings.sort(
    (a, b) => Number(b.won) - Number(a.won) || place(a) - place(b) || b.health - a.health,
  );
}
