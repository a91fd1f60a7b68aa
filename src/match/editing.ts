/** What editors of match settings and menus of missions need. Nothing here loads the simulation or a schema. */
export { MAX_PEN, penRadius, type DrawnPoint } from '../content/drawing.js';
export { landFromHwmap, landFromPng, landFromStrokes, strokesOf, type Stroke } from '../content/make-land.js';
export { MAX_LAND_LENGTH, unpackLand, type SentLand } from '../content/sent-land.js';
export { AMMO_INFINITE } from '../sim/ammo.js';
export { CLAN_COLORS, clanColors } from '../sim/colors.js';
export { FLAG_NAMES, WEAPON_NAMES, type FlagName } from '../sim/names.js';
export { MAX_HOGS_PER_TEAM, MAX_TEAMS, SCHEME as SCHEME_VALUES, type Scheme } from '../sim/rules.js';
export {
  campaignProgress,
  missionSettings,
  type CampaignInfo,
  type CampaignProgress,
  type MissionInfo,
} from './campaign.js';
export type { TeamSettings } from './config.js';
export { ammoSetNamed, schemeNamed, type AmmoSettings, type SchemeSettings } from './presets.js';
export { readAmmoSet, readScheme, readTeam } from './player-files.js';
