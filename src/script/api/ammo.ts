import {
  addAmmo,
  AMMO_INFINITE,
  ammoCount,
  countFromDigit,
  emptyAmmoSet,
  setAmmoCount,
} from '../../sim/ammo.js';
import { clamp } from '../../sim/angles.js';
import { Ammo, Message } from '../../sim/names.js';
import type { World } from '../../sim/world.js';
import { declare } from './declaration.js';
import { ammoType, hog, int, optional } from './parameters.js';

/** A script that handles onAmmoStoreInit or onNewAmmoStore starts from nothing. */
export function clearAmmoSet(world: World): void {
  world.roster.ammo = emptyAmmoSet();
}

export function requestWeapon(world: World, type: number): void {
  const holder = world.currentHog;
  if (!holder) return;
  holder.message |= Message.Weapon & world.environment.inputMask;
  holder.hog.wantedWeapon = type;
  world.gears.wake(holder);
  world.raise('SetWeapon', type);
}

export const AMMO_FUNCTIONS = [
  declare(
    'SetAmmo',
    {
      doc: 'In onAmmoStoreInit: the count (9 is endless), crate odds (0 to 8), delay in rounds and crate size. What is endless comes in no crate. With a count above 9 it does nothing.',
      takes: [ammoType(), int('count'), int('odds'), int('delay'), optional(int('inCrate'))],
    },
    ({ world }, type, count, odds, delay, inCrate) => {
      if (type === Ammo.Nothing || count < 0 || count > 9) return;
      const { ammo } = world.roster;
      ammo.counts[type] = countFromDigit(count);
      ammo.odds[type] = count === 9 ? 0 : clamp(odds, 0, 8);
      ammo.delays[type] = Math.max(delay, 0);
      ammo.crateSizes[type] = countFromDigit(clamp(inCrate ?? 1, 0, 9));
    },
  ),
  declare(
    'GetAmmo',
    {
      doc: 'What SetAmmo sets. Until onGameStart, it is what the settings say.',
      takes: [ammoType()],
      gives: ['count', 'odds', 'delay', 'inCrate'],
    },
    ({ world, setup }, type) => {
      const { counts, odds, delays, crateSizes } = setup?.ammo ?? world.roster.ammo;
      const digit = (count = 0) => (count === AMMO_INFINITE ? 9 : count);
      return [digit(counts[type]), odds[type], delays[type], digit(crateSizes[type])];
    },
  ),
  declare(
    'SetAmmoDelay',
    { doc: 'Holds a weapon back for a number of rounds.', takes: [ammoType(), int('delay')] },
    ({ world }, type, delay) => {
      world.roster.ammo.delays[type] = Math.max(delay, 0);
    },
  ),
  declare(
    'AddAmmo',
    {
      doc: "Sets a hog's count of a weapon (100 is endless), or with no count adds one crate's worth.",
      takes: [hog(), ammoType(), optional(int('count'))],
    },
    ({ world }, owner, type, count) => {
      if (count === undefined) addAmmo(world, owner, type, world.roster.ammo.crateSizes[type]!);
      else setAmmoCount(world, owner, type, count < 0 ? AMMO_INFINITE : count);
      const holder = world.currentHog;
      if (holder?.hog.weapon !== type || ammoCount(world, holder, type) > 0) return;
      if (world.turn.shots === 0) holder.hog.weapon = Ammo.Nothing;
    },
  ),
  declare(
    'GetAmmoCount',
    {
      doc: "A hog's count of a weapon. 100 is endless.",
      takes: [hog(), ammoType()],
      gives: ['count'],
      ifMissing: 0,
      ifWrong: null,
    },
    ({ world }, owner, type) => ammoCount(world, owner, type),
  ),
  declare(
    'SetWeapon',
    {
      doc: 'Has the playing hog take up a weapon in its next step, or none if it cannot use that one. If the weapon in hand has shots left, they are lost and the retreat begins. The input mask applies.',
      takes: [ammoType()],
    },
    ({ world }, type) => requestWeapon(world, type),
  ),
  declare(
    'GetCurAmmoType',
    { doc: "The weapon in the playing hog's hands.", takes: [], gives: ['ammoType'], ifWrong: Ammo.Nothing },
    ({ world }) => world.currentHog?.hog.weapon ?? Ammo.Nothing,
  ),
];
