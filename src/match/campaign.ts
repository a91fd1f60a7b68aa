/** What a menu of missions needs: how one is started, and which of a campaign's are open. */
import type { MatchSettings } from './config.js';

export const MISSION_KINDS = ['training', 'challenge', 'scenario', 'campaign'] as const;

export interface MissionInfo {
  /** Its path, for the `scripts` setting. */
  script: string;
  title: string;
  description: string | null;
  kind: (typeof MISSION_KINDS)[number];
}

export interface CampaignInfo {
  /** Its folder in Missions/Campaign/. */
  name: string;
  title: string;
  /** The `script` of each. A campaign's variables count them from 1. */
  missions: string[];
}

export interface CampaignProgress {
  won: boolean;
  missions: { script: string; open: boolean; won: boolean }[];
}

/** The settings of a mission. Keep the variables of its summary, and pass them in the next time. */
export const missionSettings = (
  script: string,
  own: Pick<MatchSettings, 'player' | 'missionVariables' | 'campaignVariables' | 'seed'> = {},
): MatchSettings => ({ ...own, scripts: [script], teams: [] });

/**
 * What a campaign's variables say, by Hedgewars' conventions. A straight campaign counts the missions that were won
 * in `Progress`. One that branches lists the open ones in `Mission1` and on, as many as `UnlockedMissions` says.
 */
export function campaignProgress(
  { missions }: Pick<CampaignInfo, 'missions'>,
  variables: Readonly<Record<string, string>> = {},
): CampaignProgress {
  const number = (name: string) => Math.max(Number.parseInt(variables[name] ?? '', 10) || 0, 0);
  const [progress, unlocked] = [number('Progress'), Math.min(number('UnlockedMissions'), missions.length)];
  const listed = Array.from({ length: unlocked }, (_, at) => number(`Mission${at + 1}`));
  return {
    won: variables.Won === 'true',
    missions: missions.map((script, at) => ({
      script,
      open: unlocked > 0 ? listed.includes(at + 1) : at <= progress,
      won: variables[`Mission${at + 1}Won`] === 'true' || (unlocked === 0 && at < progress),
    })),
  };
}
