/** What the player has done in missions, as their scripts recorded it. It is kept in this browser. */
import type { Client, Match } from '../../client/index.js';
import { kept } from '../memory.js';

type Variables = Record<string, string>;

export interface MissionProgress {
  variables: Variables;
  won: boolean;
  /** The quickest win, for a mission that keeps no record of its own. */
  bestTicks?: number;
}

/** By script. */
export const missionProgress = kept<Record<string, MissionProgress>>('missions', {});
/** By the campaign's folder, as in `Missions/Campaign/NAME`. */
export const campaignVariables = kept<Record<string, Variables>>('campaigns', {});

export const TUTORIAL = 'Missions/Training/First_Steps.lua';

export const campaignOf = (script: string): string | undefined =>
  /^Missions\/Campaign\/[^/]+/.exec(script)?.[0];

/** The mission that the client's room is, if the player has started it as their own. */
export function missionOf({ room, member, team }: Client): string | undefined {
  const isOwn = room?.config.player && room.host === member && team !== null && room.fromTick === undefined;
  return isOwn ? room.config.scripts[0] : undefined;
}

/** For a match that is under way too, since campaigns save their checkpoints as they go. */
export function recordProgress(script: string, { scriptResults: results, tick }: Match): void {
  const before = missionProgress.value[script];
  const variables = results.missionVariables ?? {};
  const wins = results.mission === 'won';
  missionProgress.value = {
    ...missionProgress.value,
    [script]: {
      variables,
      won: wins || variables.Won === 'true' || before?.won === true,
      bestTicks: wins ? Math.min(tick, before?.bestTicks ?? Infinity) : before?.bestTicks,
    },
  };
  const campaign = campaignOf(script);
  if (campaign)
    campaignVariables.value = { ...campaignVariables.value, [campaign]: results.campaignVariables ?? {} };
}

export function forgetCampaign(campaign: string): void {
  const others = <T>(all: Record<string, T>) =>
    Object.fromEntries(Object.entries(all).filter(([key]) => campaignOf(key) !== campaign));
  missionProgress.value = others(missionProgress.value);
  campaignVariables.value = others(campaignVariables.value);
}

export const raceTime = (ticks: number): string =>
  ticks < 60_000
    ? `${(ticks / 1000).toFixed(2)} s`
    : `${Math.floor(ticks / 60_000)} min ${Math.floor(ticks / 1000) % 60} s`;

/** The variables in which Hedgewars' challenges keep their records. */
const RECORDS: Readonly<Record<string, (value: number) => string>> = {
  Highscore: (value) => `Best score: ${value}`,
  Lowscore: (value) => `Lowest score: ${value}`,
  TimeRecord: (value) => `Best time: ${raceTime(value)}`,
  TimeRecordHigh: (value) => `Longest time: ${raceTime(value)}`,
  AccuracyRecord: (value) => `Best accuracy: ${value}%`,
};

export function recordsOf(script: string): string[] {
  const { variables = {}, bestTicks } = missionProgress.value[script] ?? {};
  const records = Object.entries(RECORDS).flatMap(([name, words]) => {
    const value = parseFloat(variables[name] ?? '');
    return Number.isFinite(value) ? [words(value)] : [];
  });
  return records.length === 0 && bestTicks !== undefined ? [`Best time: ${raceTime(bestTicks)}`] : records;
}
