import type { TAUNTS, WeaponName } from './names.js';
import type { TurnResult } from './turns/record.js';

export interface MissionPanel {
  title: string;
  subtitle: string;
  /** `|` breaks a line. */
  text: string;
  /** Below 0, the ammo type of that number. */
  icon: number;
  /** For how long it shows. 0 is the usual time. */
  ticks: number;
  /** Players can't dismiss it. */
  forced: boolean;
}

/** A script's own words for a weapon. An empty text leaves the usual one. */
export interface WeaponTexts {
  weapon: WeaponName;
  name: string;
  caption: string;
  description: string;
  /** It follows the description. */
  appendix: string;
  /** Whether notes such as "does not end the turn" go with it. */
  showExtra: boolean;
}

/** A decoration that a script has added. What its values mean depends on its kind. */
export interface VisualGear {
  id: number;
  /** Its `vgt` name in lower case, without the prefix. */
  kind: string;
  /** Where it was at `startTick`. */
  x: number;
  y: number;
  dx: number;
  dy: number;
  angle: number;
  frame: number;
  frameTicks: number;
  /** A circle's radius, or a health tag's number. */
  state: number;
  /** A circle's thickness. */
  timer: number;
  /** 0xRRGGBBAA. */
  tint: number;
  scale: number;
  /** From 0 (at the back) to 6, or null for the usual one of its kind. */
  layer: number | null;
  startTick: number;
  /** Null if it stays until it is deleted. */
  endTick: number | null;
}

/** What a match tells its listener. Events describe play and never steer it. */
export type MatchEvent =
  | { type: 'turnStart'; turn: number; team: number; hog: number }
  | { type: 'turnResult'; result: TurnResult }
  | { type: 'attack'; hog: number; weapon: WeaponName }
  | { type: 'explosion'; x: number; y: number; radius: number }
  | { type: 'damage'; hog: number; amount: number }
  | { type: 'taunt'; hog: number; taunt: (typeof TAUNTS)[number] }
  | { type: 'suddenDeath' }
  | { type: 'caption'; text: string; color: number; group: number }
  | ({ type: 'mission' } & MissionPanel)
  | { type: 'missionHidden' }
  | ({ type: 'ammoTexts' } & WeaponTexts)
  | { type: 'speech'; gear: number; text: string; manner: number }
  | { type: 'sound'; sound: number; gear: number | null }
  | { type: 'music'; sound: number; playing: boolean }
  | { type: 'soundMask'; sound: number; muted: boolean }
  | { type: 'cinematic'; on: boolean }
  | { type: 'zoom'; zoom: number }
  | { type: 'visualGear'; visual: VisualGear }
  | { type: 'visualGearGone'; id: number }
  | { type: 'teamLabel'; team: number; label: string }
  | { type: 'heal'; hog: number; amount: number; announced: boolean; tint: number }
  | { type: 'statistic'; kind: string; value: string; team: string | null }
  | { type: 'statisticsOff'; part: 'result' | 'ranking' | 'achievements' | 'health' }
  | { type: 'achievement'; id: string; team: string; location: string; value: number }
  | { type: 'chat'; text: string }
  | { type: 'console'; text: string }
  | { type: 'scriptError'; text: string };

/** The moments at which the simulation stops to let scripts act. */
// prettier-ignore
export const SIGNALS = [
  'Parameters', 'GameInit', 'AmmoStoreInit', 'NewAmmoStore', 'GameStart', 'GameTick', 'GameTick20',
  'NewTurn', 'EndTurn', 'SkipTurn', 'CaseDrop', 'SuddenDeath', 'GameResult', 'AchievementsDeclaration',
  'GearAdd', 'GearDelete', 'GearDamage', 'GearWaterSkip', 'GirderPlacement', 'HogAttack', 'UsedAmmo',
  'Left', 'LeftUp', 'Right', 'RightUp', 'Up', 'UpUp', 'Down', 'DownUp', 'Attack', 'AttackUp', 'Precise',
  'PreciseUp', 'LJump', 'HJump', 'SetWeapon', 'Timer', 'Slot', 'Taunt', 'Switch', 'HogSwitch', 'HogHide',
  'HogRestore', 'GearResurrect', 'PreviewInit', 'SpecialPoint', 'SpritePlacement', 'RubberPlacement',
  'VisualGearAdd', 'VisualGearDelete', 'ScreenResize',
] as const;
export type Signal = (typeof SIGNALS)[number];

/** What named handlers can hear: the signals, and two events that Hedgewars has no handler for. */
export type GameEvent = Signal | 'CratePickup' | 'Explosion';

/** A hook may change anything in the world, and may remove the very gear that it is told about. */
export interface Hooks {
  raise(signal: Signal, values: readonly (number | null)[]): void;
  /** Calls only the `on` globals, for what Hedgewars signals although nothing has happened. */
  raiseAttempt(signal: Signal, values: readonly number[]): void;
  /** Runs the pre handlers. Gives the values as they left them, or undefined if one cancelled the event. */
  propose<V extends number[]>(event: GameEvent, values: V): V | undefined;
  /** Runs the post handlers of an event that no signal follows. */
  announce(event: GameEvent, values: readonly number[]): void;
  /** Whether any script would hear of a signal. Asking changes nothing. */
  anyHears(signal: Signal): boolean;
  /** How many ticks, from this one on, may pass without GameTick and GameTick20. */
  idleTicks(): number;
  /** Pays for work that a tick does beyond its allowance. False if that has ended the match. */
  charge(work: number): boolean;
}
