import type { WeaponName } from './names.js';
import type { TurnResult } from './turns/record.js';

/** What a match tells its listener. Events describe play and never steer it. */
export type MatchEvent =
  | { type: 'turnStart'; turn: number; team: number; hog: number }
  | { type: 'turnResult'; result: TurnResult }
  | { type: 'attack'; hog: number; weapon: WeaponName }
  | { type: 'explosion'; x: number; y: number; radius: number }
  | { type: 'damage'; hog: number; amount: number }
  | { type: 'suddenDeath' }
  | { type: 'caption'; text: string; color: number; group: number }
  | { type: 'mission'; title: string; subtitle: string; text: string; icon: number; ticks: number }
  | { type: 'missionHidden' }
  | { type: 'ammoTexts'; weapon: WeaponName; name: string; caption: string; description: string }
  | { type: 'speech'; gear: number; text: string; manner: number }
  | { type: 'sound'; sound: number; gear: number | null }
  | { type: 'chat'; text: string }
  | { type: 'console'; text: string }
  | { type: 'warning'; text: string }
  | { type: 'scriptError'; text: string };

type KeySignal = 'Left' | 'Right' | 'Up' | 'Down' | 'Attack' | 'Precise';

/** The moments at which the simulation stops to let scripts act. */
export type Signal =
  | KeySignal
  | `${KeySignal}Up`
  | 'AchievementsDeclaration'
  | 'AmmoStoreInit'
  | 'CaseDrop'
  | 'EndTurn'
  | 'GameInit'
  | 'GameResult'
  | 'GameStart'
  | 'GameTick'
  | 'GameTick20'
  | 'GearAdd'
  | 'GearDamage'
  | 'GearDelete'
  | 'GearWaterSkip'
  | 'GirderPlacement'
  | 'HJump'
  | 'HogAttack'
  | 'LJump'
  | 'NewAmmoStore'
  | 'NewTurn'
  | 'Parameters'
  | 'SetWeapon'
  | 'SkipTurn'
  | 'SuddenDeath'
  | 'Timer'
  | 'UsedAmmo';

/** A hook may change anything in the world, and may remove the very gear that it is told about. */
export interface Hooks {
  raise(signal: Signal, values: readonly (number | null)[]): void;
  /** How many ticks, from this one on, may pass without GameTick and GameTick20. */
  idleTicks(): number;
}
