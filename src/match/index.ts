/** The lockstep unit, with the types of the layers below it that its users meet. Matches are made in src/rules. */
export type { MatchEvent, MissionPanel, VisualGear, WeaponTexts } from '../sim/events.js';
export type { Input, Key, Rejection } from '../sim/input.js';
export type { FlagName, GearName, WeaponName } from '../sim/names.js';
export type { Outcome } from '../sim/state.js';
export type { HogName, TurnResult } from '../sim/turns/record.js';
export { RULES_VERSION, type MatchConfig, type MatchSettings, type TeamSettings } from './config.js';
export type { DisplayView } from './display-view.js';
export type { Area, LandView } from './land-view.js';
export type { ForkOptions, Match, MatchOptions } from './match.js';
export { AMMO_SET_NAMES, SCHEME_NAMES } from './presets.js';
export { Recorder } from './recorder.js';
export { decodeReplay, encodeReplay, type Checkpoint, type Replay } from './replay.js';
export type { Scenery } from './scenery.js';
export type { TimedInput } from './schemas.js';
export type { Section, SectionHashes } from './sections.js';
export { summarise, type MatchSummary } from './summary.js';
export type { ActiveView, AmmoView, GearView, HogView, MatchView, TeamView } from './view.js';
export { describeWeapon, type WeaponInfo } from './weapon-info.js';
