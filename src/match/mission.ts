/** What the scripts of a match make of its result. */
import type { Progress } from '../script/progress.js';
import type { Outcome } from '../sim/state.js';
import { canPlay } from '../sim/teams.js';
import type { World } from '../sim/world.js';

/** Each field is left out when there is nothing to say. */
export interface ScriptResults {
  /** For the player's team of a mission, once the match is over. */
  mission?: 'won' | 'lost';
  /** What a script told EndLuaTest. */
  test?: 'passed' | 'failed';
  /** Those of the settings, as scripts have changed them. */
  missionVariables?: Record<string, string>;
  campaignVariables?: Record<string, string>;
}

const playerClan = (world: World, { playerTeam }: Progress) => world.roster.teams[playerTeam ?? -1]?.clan;

/** A mission that records its win has won, whoever is left. A script's own words give the reason. */
export function withVerdict(world: World, progress: Progress, outcome: Outcome): Outcome {
  if (outcome.status !== 'finished' || progress.test) return outcome;
  const winner = (progress.won ? playerClan(world, progress) : undefined) ?? outcome.winner;
  return { ...outcome, winner, reason: progress.verdict || outcome.reason };
}

/** One that a script ends with only the player's clan in play, as a challenge does, has neither result. */
function missionResult(world: World, progress: Progress, outcome: Outcome | null): ScriptResults['mission'] {
  const clan = playerClan(world, progress);
  if (clan === undefined || outcome?.status !== 'finished' || progress.test) return undefined;
  if (outcome.winner !== null) return outcome.winner === clan ? 'won' : 'lost';
  const left = world.roster.teams.filter((team) => !team.passive && canPlay(world, team));
  return left.length > 0 && left.every((team) => team.clan === clan) ? undefined : 'lost';
}

export function scriptResults(world: World, progress: Progress, outcome: Outcome | null): ScriptResults {
  const mission = missionResult(world, progress, outcome);
  return {
    ...(mission && { mission }),
    ...(progress.test && { test: progress.test }),
    ...(progress.mission.length > 0 && { missionVariables: Object.fromEntries(progress.mission) }),
    ...(progress.campaign.length > 0 && { campaignVariables: Object.fromEntries(progress.campaign) }),
  };
}
