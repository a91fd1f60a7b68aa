/** Every gear type and weapon that is simulated. A weapon is listed in the index of its family. */
import { COUNTDOWNS } from './gears/countdowns.js';
import { barrel } from './gears/barrel.js';
import { crate } from './gears/crates.js';
import { flame } from './gears/fire.js';
import type { GearKind } from './gears/kind.js';
import { faller, grave, target } from './gears/props.js';
import { hedgehog } from './hogs/hedgehog.js';
import { guns } from './weapons/guns/index.js';
import { melee } from './weapons/melee/index.js';
import { movement } from './weapons/movement/index.js';
import { placed } from './weapons/placed/index.js';
import { strikes } from './weapons/strikes/index.js';
import { thrown } from './weapons/thrown/index.js';
import { utilities } from './weapons/utilities/index.js';
import type { Family, Weapon } from './weapons/weapon.js';

/** Every entry gets the same fields in the same order, which makes them much quicker to read. */
function indexed<T extends object>(items: T[], indexOf: (item: T) => number): readonly (T | undefined)[] {
  const fields = [...new Set(items.flatMap(Object.keys))] as (keyof T)[];
  const table = new Array<T | undefined>(Math.max(...items.map(indexOf)) + 1).fill(undefined);
  for (const item of items) {
    table[indexOf(item)] = Object.fromEntries(fields.map((field) => [field, item[field]])) as T;
  }
  return table;
}

export const FAMILIES: readonly Family[] = [thrown, placed, guns, melee, strikes, movement, utilities];

export const GEAR_KINDS = indexed<GearKind>(
  [
    barrel,
    crate,
    faller,
    flame,
    grave,
    hedgehog,
    target,
    ...COUNTDOWNS,
    ...FAMILIES.flatMap((family) => family.kinds),
  ],
  (kind) => kind.type,
);

export const WEAPONS = indexed<Weapon>(
  FAMILIES.flatMap((family) => family.weapons),
  (weapon) => weapon.ammo,
);
