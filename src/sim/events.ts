import type { TAUNTS, WeaponName } from './names.js';
import type { TurnResult } from './turns/record.js';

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
  | { type: 'mission'; title: string; subtitle: string; text: string; icon: number; ticks: number }
  | { type: 'missionHidden' }
  | { type: 'ammoTexts'; weapon: WeaponName; name: string; caption: string; description: string }
  | { type: 'speech'; gear: number; text: string; manner: number }
  | { type: 'sound'; sound: number; gear: number | null }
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
] as const;
export type Signal = (typeof SIGNALS)[number];

/** A hook may change anything in the world, and may remove the very gear that it is told about. */
export interface Hooks {
  raise(signal: Signal, values: readonly (number | null)[]): void;
  /** How many ticks, from this one on, may pass without GameTick and GameTick20. */
  idleTicks(): number;
}
