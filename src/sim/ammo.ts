import { Ammo, Flag, WEAPON_NAMES } from './names.js';
import type { AmmoSet, AmmoStore, Hog } from './state.js';
import type { World } from './world.js';

export const AMMO_INFINITE = 100;
export const AMMO_TYPES = WEAPON_NAMES.length;
const DEFAULT_FUSE_TICKS = 3000;
/** For the levels from 1 to 5. */
export const BOUNCINESS = [0.35, 0.7, 1, 2, 4];
const DEFAULT_BOUNCE_LEVEL = 3;

/** In an ammo set, 9 stands for an endless supply. */
export const countFromDigit = (digit: number): number => (digit === 9 ? AMMO_INFINITE : digit);

export function emptyAmmoSet(): AmmoSet {
  const zeros = () => new Array<number>(AMMO_TYPES).fill(0);
  return { counts: zeros(), odds: zeros(), delays: zeros(), crateSizes: zeros() };
}

/** Hedgewars' default set. Each string has a digit per ammo type, from the grenade on. */
export function stockAmmoSet(): AmmoSet {
  const digits = (text: string) => [0, ...Array.from(text, Number)];
  return {
    counts: digits('93919294221991210322351110012000000002111001010111110001000').map(countFromDigit),
    odds: digits('04050405416006555465544647765766666661555101011154111111107'),
    delays: digits('00000000000002055000000400070040000000002200000006000200000'),
    crateSizes: digits('13111103121111111231141111111111111112111111111111111111111'),
  };
}

/** Under a roof such a weapon is in no store or crate, though a script can still hand it out. */
export const lacksSky = (world: World, ammo: number): boolean =>
  world.land.bounds.bordered && world.weapon(ammo)?.needsSky === true;

const startingCounts = (world: World): number[] =>
  world.roster.ammo.counts.map((count, ammo) => (lacksSky(world, ammo) ? 0 : count));

/** Gives a hog a new store, or the one that it shares with its team or clan. */
export function assignStore(world: World, hog: Hog): void {
  const { stores, teams } = world.roster;
  const { flags } = world.rules;
  const team = teams[hog.hog.team]!;
  const shares = ({ hog: other }: Hog) =>
    other.store >= 0 &&
    (flags & Flag.SharedAmmo
      ? teams[other.team]!.clan === team.clan
      : !(flags & Flag.PerHogAmmo) && other.team === hog.hog.team);
  const partner = world.gears.hogs.find(shares) ?? world.roster.hidden.find(shares);
  const owner = flags & Flag.SharedAmmo ? team.clan : hog.hog.team;
  const ownStore = flags & Flag.PerHogAmmo && !(flags & Flag.SharedAmmo);
  if (!partner) world.raise('NewAmmoStore', owner, ownStore ? team.hogs.indexOf(hog.id) : -1);
  const { ammo } = world.roster;
  hog.hog.store =
    partner?.hog.store ??
    stores.push({
      counts: startingCounts(world),
      firstCounts: startingCounts(world),
      fuseTicks: ammo.counts.map((_, type) => world.weapon(type)?.stockFuseTicks ?? DEFAULT_FUSE_TICKS),
      bounceLevels: ammo.counts.map(() => DEFAULT_BOUNCE_LEVEL),
      portalColor: 0,
    }) - 1;
}

/** Undefined until the stores are made, which is after onGameInit. */
export const storeOf = (world: World, hog: Hog): AmmoStore | undefined => world.roster.stores[hog.hog.store];

export const ammoCount = (world: World, hog: Hog, ammo: number): number =>
  storeOf(world, hog)?.counts[ammo] ?? 0;

export function setAmmoCount(world: World, hog: Hog, ammo: number, count: number): void {
  const store = storeOf(world, hog);
  if (store && ammo !== Ammo.Nothing) store.counts[ammo] = Math.max(0, Math.min(count, AMMO_INFINITE));
}

/** A finite supply stays finite, unless an endless one is added. */
export function addAmmo(world: World, hog: Hog, ammo: number, amount: number): void {
  const count = ammoCount(world, hog, ammo);
  const endless = count === AMMO_INFINITE || amount >= AMMO_INFINITE;
  setAmmoCount(world, hog, ammo, endless ? AMMO_INFINITE : Math.min(count + amount, AMMO_INFINITE - 1));
}

/** Why a hog can't use a weapon in this turn, or undefined if it can. */
export function whyUnusable(world: World, hog: Hog, ammo: number): string | undefined {
  const name = WEAPON_NAMES[ammo]!;
  if (ammoCount(world, hog, ammo) === 0) {
    return lacksSky(world, ammo)
      ? `${name} needs a map with an open sky`
      : `there is no ${name} in the team's ammo`;
  }
  const weapon = world.weapon(ammo);
  if (!weapon) return `the weapon ${name} is not supported`;
  if (hog.hog.unplaced) return 'this turn is for placing the hog with a target';
  const delay = world.roster.ammo.delays[ammo]!;
  return delay > Math.max(world.turn.rounds, 0) ? `${name} is held back until round ${delay + 1}` : undefined;
}

/** From 1 up, or 0 for ammo that is not supported. */
export const slotOf = (world: World, ammo: number): number =>
  world.roster.slots[ammo] || (world.weapon(ammo)?.slot ?? 0);

/** The usable weapon of a slot that comes after the one in hand, going round. */
export function nextInSlot(world: World, hog: Hog, slot: number): number | undefined {
  const usable = [...WEAPON_NAMES.keys()].filter(
    (ammo) => slotOf(world, ammo) === slot && !whyUnusable(world, hog, ammo),
  );
  return usable[(usable.indexOf(hog.hog.weapon) + 1) % usable.length];
}
