import type { Vector } from '../angles.js';
import type { Hog } from '../state.js';
import type { World } from '../world.js';

/** How long attack is held for full power. */
export const FULL_CHARGE_TICKS = 1500;

export interface Shot {
  /** A unit vector along the hog's aim. */
  aim: Vector;
  /** -1 if the hog faces left, or else 1. */
  side: number;
  /** From 0 to 1. */
  power: number;
  fuseTicks: number;
}

export interface Weapon {
  ammo: number;
  /** Up and down move its aim. */
  aimed?: boolean;
  /** It fires when attack is released, with a power that grows while attack is held. */
  charged?: boolean;
  /** The player sets its fuse. */
  timed?: boolean;
  /** It can be used while the hog jumps or falls. */
  inAir?: boolean;
  /** How many shots one round of ammo gives. One by default. */
  shots?: number;
  retreatTicks: number;
  fire(world: World, hog: Hog, shot: Shot): void;
}
