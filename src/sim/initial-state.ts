/**
 * The first values of the state that every tick reads. Copies are poured into these too: JavaScript
 * engines are much quicker with objects that all come from one literal.
 */
import { fixedPoint } from './fixed-point.js';
import { Ammo, Effect, Obstacle } from './names.js';
import type { Boosts, Environment, Gear, HogTraits, Turn } from './state.js';

/** Pixels per tick squared. */
export const NORMAL_GRAVITY = fixedPoint(0.0005);
export const BUILD_REACH_PX = 256;
/** No break moves on before this tick. Scripts can tell it by the end of a gear. */
export const OPENING_TICKS = 2000;

export const noBoosts = (): Boosts => ({
  lowGravity: false,
  extraDamage: false,
  vampiric: null,
  laserSight: null,
});

// prettier-ignore
export const blankTurn = (): Turn => ({
  tick: 0, number: 0, stage: 0, waitTicks: 2, fresh: false, clockTicks: 0, readyTicks: 0,
  clockPaused: false, rounds: -1, team: -1, hog: 0, shots: 0, betweenShots: false, suddenDeath: false,
  record: null, ending: null, retreating: false, openAttack: 0, pilot: 0, jolted: false,
  target: null, variant: 0, boosts: noBoosts(), spareTicks: 0, reckoningTicks: -1, mixedAfterTurn: -1, tagged: [],
  over: false, skipping: false, endRequested: false, interrupted: null, unpaid: null, frostFades: false,
});

// prettier-ignore
export const blankEnvironment = (theme: string): Environment => ({
  gravity: NORMAL_GRAVITY, wind: 0, waterLine: 2048, theme, nextGearId: 1, followed: 0, inputMask: -1,
  buildReachPx: BUILD_REACH_PX,
});

// prettier-ignore
export const blankGear = (id: number, type: number, owner: number): Gear => ({
  id, type, x: 0, y: 0, dx: 0, dy: 0, facingLeft: false, state: 0,
  message: 0, timer: 0, health: 0, damage: 0, radius: 0, elasticity: 0, friction: 0, density: 1, boom: 0,
  angle: 0, power: 0, tag: 0, pos: 0, mask: Obstacle.all, ammo: 0, owner, progress: 0,
  target: null, flightTicks: 0, karma: 0, wdTimer: 0, awake: true, dozing: false, settled: false, notes: null,
  advBounce: 0, ignored: false, data: null, hog: null,
});

// prettier-ignore
export const blankTraits = (): HogTraits => ({
  name: '', hat: 'NoHat', team: 0, botLevel: 0, store: -1, weapon: Ammo.Nothing, wantedWeapon: Ammo.Nothing,
  initialHealth: 0, effects: Object.values(Effect).map(() => 0), pauseTicks: 0, hidden: false, king: false,
  unplaced: false, listedTick: -1,
});

export function recast<G extends Gear>(gear: G): G {
  const copy = Object.assign(blankGear(0, 0, 0), gear);
  copy.hog &&= Object.assign(blankTraits(), gear.hog);
  return copy;
}

/**
 * V8 takes a field to be constant, whole or of one class until it sees otherwise, and then throws away all
 * code that it has compiled for it. This shows it the general case before there is any.
 */
function exercise<T extends object>(blank: T, fractions: readonly (keyof T)[] = []): T {
  const fields = blank as Record<keyof T, unknown>;
  for (const key of Object.keys(blank) as (keyof T)[]) {
    const value = fields[key];
    fields[key] = typeof value === 'number' ? value + (fractions.includes(key) ? 0.5 : 1) : [];
  }
  return blank;
}

/** Held on to, so that their shapes outlive the last match. */
export const SHAPES: readonly object[] = [
  exercise(blankGear(0, 0, 0), ['x', 'y', 'dx', 'dy', 'elasticity', 'friction', 'density', 'boom']),
  exercise(blankTraits()),
  exercise(blankTurn()),
  exercise(blankEnvironment(''), ['gravity', 'wind']),
];
