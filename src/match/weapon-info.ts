import { WEAPONS } from '../sim/catalogue.js';
import { WEAPON_NAMES, type WeaponName } from '../sim/names.js';
import { FULL_CHARGE_TICKS } from '../sim/weapons/weapon.js';

/** What a menu and its controls need to know of a weapon. */
export interface WeaponInfo {
  title: string;
  description: string;
  /** Up and down move its aim. */
  aimed: boolean;
  /** For how long attack is held for full power, or null if it fires at once. */
  fullChargeTicks: number | null;
  /** It takes the inputs `fuse` and `bounciness`. */
  timed: boolean;
  bouncy: boolean;
  /** Choosing a target `fires` it at once, or `marks` the spot for an attack that follows. */
  target: 'fires' | 'marks' | null;
  /** How many forms or directions left and right cycle through. */
  variants: number;
}

/** Undefined for `nothing`. */
export function describeWeapon(name: WeaponName): WeaponInfo | undefined {
  const weapon = WEAPONS[WEAPON_NAMES.indexOf(name)];
  if (!weapon) return undefined;
  const { title, doc, aimed = false, timed = false, bouncy = false, target = null, variants = 1 } = weapon;
  const fullChargeTicks = weapon.charged ? FULL_CHARGE_TICKS : null;
  return { title, description: doc, aimed, fullChargeTicks, timed, bouncy, target, variants };
}
