import type { Vector } from '../angles.js';
import type { GearKind } from '../gears/kind.js';
import type { Hog } from '../state.js';
import type { World } from '../world.js';

/** How long attack is held for full power. */
export const FULL_CHARGE_TICKS = 1500;
export const SLOT_COUNT = 10;

export interface Shot {
  /** A unit vector along the hog's aim. */
  aim: Vector;
  /** -1 if the hog faces left, or else 1. */
  side: number;
  /** From 0 to 1. */
  power: number;
  fuseTicks: number;
  /** 1 is the weapon's own. More is livelier. */
  bounciness: number;
  /** Never null for a weapon that takes a target. */
  target: Vector | null;
  /** From 0 to below the weapon's `variants`. */
  variant: number;
  /** It is let go from a rope, parachute or saucer. */
  dropped: boolean;
}

export interface Weapon {
  ammo: number;
  title: string;
  /** From 1 to SLOT_COUNT. */
  slot: number;
  /** One line for the reference. */
  doc: string;
  /** How it is known to differ from Hedgewars, a sentence each. */
  differences?: readonly string[];
  /** It comes in utility crates. */
  utility?: boolean;
  /** It goes along the aim. */
  aimed?: boolean;
  /** The least and the greatest angle, where 0 is up and 2048 down. */
  aimLimits?: readonly [number, number];
  /** It fires when attack is released, with a power that grows while attack is held. */
  charged?: boolean;
  /** The player sets its fuse. */
  timed?: boolean;
  /** Its fuse until the player sets one. 3 seconds by default. */
  stockFuseTicks?: number;
  /** The player sets its bounciness. */
  bouncy?: boolean;
  /** Choosing a target `fires` it at once, or `marks` the spot for an attack that follows. */
  target?: 'fires' | 'marks';
  /** Left and right cycle through this many forms or directions, and don't move the hog. */
  variants?: number;
  /** The variant that players are shown, of a weapon that keeps its own from turn to turn. */
  keptVariant?(world: World, hog: Hog): number;
  /** It can be used while the hog jumps or falls. */
  inAir?: boolean;
  /** A long jump lets it go from a rope, parachute or saucer. */
  droppable?: boolean;
  /** It can't be used on a map with a border or a roof. */
  needsSky?: boolean;
  /** The hog may attack again after it. */
  keepsTurn?: boolean;
  /** It ends the turn even under gfInfAttack and gfMultiWeapon. */
  alwaysEndsTurn?: boolean;
  /**
   * Firing neither takes ammo nor starts the retreat. `finishAttack` does, which its gear may call.
   * It is called anyway when the gear loses control, when all is at rest and when the turn ends.
   */
  finishedByGear?: boolean;
  /** How many shots one round of ammo gives. One by default. */
  shots?: number;
  /** Its next shot needn't wait until all is at rest, and the clock runs on. */
  rapid?: boolean;
  retreatTicks: number;
  /** Why this shot is impossible, which then costs nothing. It must not change the world. */
  refuses?(world: World, hog: Hog, shot: Shot): string | undefined;
  /** Asked in each tick in which the playing hog has it in hand and is in the air. True fires it. */
  firesItself?(world: World, hog: Hog): boolean;
  /** Answers `switch` while it is in hand and no gear has control. */
  switched?(world: World, hog: Hog): void;
  fire(world: World, hog: Hog, shot: Shot): void;
}

/** What one folder adds to the catalogue. */
export interface Family {
  title: string;
  weapons: readonly Weapon[];
  kinds: readonly GearKind[];
}
