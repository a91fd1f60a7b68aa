/** Every gear type and weapon that is simulated. A new one is a line here. */
import { crate } from './gears/crates.js';
import type { GearKind } from './gears/kind.js';
import { barrel, grave, target } from './gears/props.js';
import { hedgehog } from './hogs/hedgehog.js';
import { deagle, deagleShot, shotgun, shotgunShot } from './weapons/guns.js';
import { bat, batSwing, firePunch, risingFist } from './weapons/melee.js';
import { dynamite, dynamiteStick, laidMine, mine } from './weapons/placed.js';
import { ball, bazooka, grenade, shell, thrownGrenade } from './weapons/thrown.js';
import { skip } from './weapons/utilities.js';
import type { Weapon } from './weapons/weapon.js';

function indexed<T>(items: T[], indexOf: (item: T) => number): readonly (T | undefined)[] {
  const length = Math.max(...items.map(indexOf)) + 1;
  return Array.from({ length }, (_, index) => items.find((item) => indexOf(item) === index));
}

export const GEAR_KINDS = indexed<GearKind>(
  [
    ball,
    barrel,
    batSwing,
    crate,
    deagleShot,
    dynamiteStick,
    grave,
    hedgehog,
    laidMine,
    risingFist,
    shell,
    shotgunShot,
    target,
    thrownGrenade,
  ],
  (kind) => kind.type,
);

export const WEAPONS = indexed<Weapon>(
  [bat, bazooka, deagle, dynamite, firePunch, grenade, mine, shotgun, skip],
  (weapon) => weapon.ammo,
);
