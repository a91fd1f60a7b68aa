import type { Outcome } from '../sim/state.js';
import type { Match } from './match.js';
import type { ScriptResults } from './mission.js';

/** How a match stands. One that is not over counts as stopped. */
export interface MatchSummary extends Outcome, ScriptResults {
  ticks: number;
  turns: number;
  stateHash: string;
  contentHash: string;
  scriptErrors: string[];
}

export function summarise(match: Match): MatchSummary {
  return {
    ...(match.outcome ?? { status: 'stopped', winner: null, reason: `it was left at tick ${match.tick}` }),
    ticks: match.tick,
    turns: match.turnResults.length,
    stateHash: match.hash(),
    contentHash: match.bundle.hash,
    scriptErrors: match.scriptErrors,
    ...match.scriptResults,
  };
}

/**
 * Ends a match where it stands, if its server had to abort it there. That is no part of the rules, so it
 * changes no hash, and works on a match of any version.
 */
export function adoptAbort(match: Match, { status, reason }: Pick<Outcome, 'status' | 'reason'>): void {
  if (status !== 'aborted' || match.outcome) return;
  Object.defineProperty(match, 'outcome', { get: (): Outcome => ({ status, winner: null, reason }) });
}
