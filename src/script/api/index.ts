import { HogstepError } from '../../encoding/errors.js';
import { AMMO_FUNCTIONS } from './ammo.js';
import { declare, type Declaration } from './declaration.js';
import { GAME_FUNCTIONS } from './game.js';
import { GEAR_VALUE_FUNCTIONS } from './gear-values.js';
import { GEAR_FUNCTIONS } from './gears.js';
import { HOG_FUNCTIONS } from './hogs.js';
import { LAND_FUNCTIONS } from './land.js';
import { LANGUAGE_FUNCTIONS } from './language.js';
import { PRESENTATION_FUNCTIONS } from './presentation.js';
import { TEAM_FUNCTIONS } from './teams.js';
import { TURN_FUNCTIONS } from './turns.js';

/** The supported functions, under the headings of the reference. */
export const FUNCTION_GROUPS: Readonly<Record<string, readonly Declaration[]>> = {
  Game: GAME_FUNCTIONS,
  Turns: TURN_FUNCTIONS,
  Teams: TEAM_FUNCTIONS,
  Hogs: HOG_FUNCTIONS,
  Ammo: AMMO_FUNCTIONS,
  Gears: GEAR_FUNCTIONS,
  'Gear values': GEAR_VALUE_FUNCTIONS,
  Land: LAND_FUNCTIONS,
  Presentation: PRESENTATION_FUNCTIONS,
  Language: LANGUAGE_FUNCTIONS,
};

/** Functions of Hedgewars that raise an error here. */
export const UNSUPPORTED_FUNCTIONS = `
  AddVisualGear DeclareAchievement DeleteVisualGear EndLuaTest GetAmmoName GetCampaignVar GetMissionVar
  GetVisualGearType GetVisualGearValues GetZoom IsHogLocal ParseCommand PlayMusicSound SaveCampaignVar
  SaveMissionVar SendAchievementsStatsOff SendGameResultOff SendHealthStatsOff SendRankingStatsOff SendStat
  SetAmmoDescriptionAppendix SetCinematicMode SetClanColor SetGearAIHints SetHogLevel SetHogTeamName
  SetSoundMask SetVisualGearValues SetZoom StopMusicSound`
  .trim()
  .split(/\s+/);

/** Snapshots refer to a function by its place in this list. */
export const FUNCTIONS: readonly Declaration[] = [
  ...Object.values(FUNCTION_GROUPS).flat(),
  ...UNSUPPORTED_FUNCTIONS.map((name) =>
    declare(name, { doc: '' }, () => {
      throw new HogstepError('unsupported', 'this function is not supported');
    }),
  ),
];
