/** What a mission remembers between matches, and what it makes of this one. */

export const MAX_VARIABLES = 128;
export const MAX_VARIABLE_LENGTH = 255;

/** Pairs of name and value. A list, unlike an object, has no names that are special. */
export type Variables = [string, string][];

export interface Progress {
  mission: Variables;
  campaign: Variables;
  /** The team that AddMissionTeam brought in. */
  playerTeam: number | null;
  /** The mission variable `Won` was set to `true` in this match, which is how missions record a win. */
  won: boolean;
  /** The script's own words for the result, from SendStat. */
  verdict: string | null;
  /** What EndLuaTest was told. */
  test: 'passed' | 'failed' | null;
}

export const progressFrom = (
  mission: Record<string, string>,
  campaign: Record<string, string>,
): Progress => ({
  mission: Object.entries(mission),
  campaign: Object.entries(campaign),
  playerTeam: null,
  won: false,
  verdict: null,
  test: null,
});
