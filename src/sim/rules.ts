import { HogstepError } from '../encoding/errors.js';
import { clamp } from './angles.js';
import { Generator, WorldEdge } from './names.js';

export const MAX_TEAMS = 8;
export const MAX_HOGS_PER_TEAM = 8;
export const MAX_HEALTH = 268435455;
export const MAX_TURN_TICKS = 2147483646;

interface Setting {
  /** The Lua variable through which onGameInit reads and sets it. */
  variable: string;
  stock: number;
  min: number;
  max: number;
}

const setting = (variable: string, stock: number, min: number, max: number): Setting => ({
  variable,
  stock,
  min,
  max,
});

/** The numbers of a game scheme. */
export const SCHEME = {
  turnTicks: setting('TurnTime', 45000, 1, MAX_TURN_TICKS),
  readyTicks: setting('Ready', 5000, 0, MAX_TURN_TICKS),
  delayTicks: setting('Delay', 100, 0, 60000),
  retreatPercent: setting('GetAwayTime', 100, 0, 10000),
  damagePercent: setting('DamagePercent', 100, 0, 10000),
  initialHealth: setting('InitHealth', 100, 1, MAX_HEALTH),
  suddenDeathRounds: setting('SuddenDeathTurns', 15, 0, MAX_TURN_TICKS),
  waterRisePx: setting('WaterRise', 47, 0, 32768),
  healthDecrease: setting('HealthDecrease', 5, 0, MAX_HEALTH),
  crateEveryTurns: setting('CaseFreq', 5, 0, MAX_TURN_TICKS),
  maxCrates: setting('MaxCaseDrops', 5, 0, 10000),
  healthCratePercent: setting('HealthCaseProb', 35, 0, 100),
  healthCrateAmount: setting('HealthCaseAmount', 25, 0, MAX_HEALTH),
  mines: setting('MinesNum', 4, 0, 5000),
  /** A negative fuse is chosen at random for each mine. */
  mineFuseTicks: setting('MinesTime', 3000, -1000, 3600000),
  dudPercent: setting('MineDudPercent', 0, 0, 100),
  barrels: setting('Explosives', 2, 0, 1000),
  featureSize: setting('MapFeatureSize', 12, 1, 25),
  /** 0 is open, 1 wraps, 2 bounces and 3 is sea. */
  worldEdge: setting('WorldEdge', WorldEdge.None, 0, WorldEdge.Sky),
  airMines: setting('AirMinesNum', 0, 0, 5000),
  ropePercent: setting('RopePercent', 100, 0, 10000),
};

/** Settings that only a script can choose. */
const SCRIPTED = {
  flags: setting('GameFlags', 0, 0, 0x7fffffff),
  generator: setting('MapGen', Generator.Random, 0, 1000),
};

export const SETTINGS = { ...SCHEME, ...SCRIPTED };

export type Scheme = Record<keyof typeof SCHEME, number>;
export type Rules = Record<keyof typeof SETTINGS, number>;

export function stockRules(): Rules {
  return Object.fromEntries(Object.entries(SETTINGS).map(([name, { stock }]) => [name, stock])) as Rules;
}

/** What a script's number comes to as a setting. A negative turn time wraps round to an endless one. */
export function settingFrom(name: keyof Rules, given: number): number {
  const { min, max } = SETTINGS[name];
  const whole = Math.trunc(given) || 0;
  return name === 'turnTicks' && (whole | 0) < 0 ? whole >>> 0 : clamp(whole, min, max);
}

/** Throws if the rules ask for something that the simulation doesn't do. */
export function requireSupported(rules: Rules): void {
  if (rules.worldEdge === WorldEdge.Sky) {
    throw new HogstepError('unsupported', 'the world edge weSky is not supported');
  }
}
