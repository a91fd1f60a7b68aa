import { AMMO_INFINITE, ammoCount, setAmmoCount, storeOf, whyUnusable } from '../ammo.js';
import { aimVector } from '../angles.js';
import { Ammo, Message, State, WEAPON_NAMES } from '../names.js';
import type { Hog } from '../state.js';
import { FULL_CHARGE_TICKS, type Weapon } from '../weapons/weapon.js';
import type { World } from '../world.js';
import { sideOf } from './steering.js';

/** Why the hog can't change its weapon at this moment, or undefined if it can. */
export function whyCommitted(world: World, hog: Hog): string | undefined {
  if (hog.state & State.Attacking) return 'the hog is charging a shot';
  if (world.turn.shots > 0) return 'the weapon in hand has shots left';
  return hog.state & State.Attacked ? 'the hog has already attacked in this turn' : undefined;
}

/** Takes one round of the weapon in hand. */
export function useAmmo(world: World, hog: Hog, ammo = hog.hog.weapon): void {
  const count = ammoCount(world, hog, ammo);
  if (count !== AMMO_INFINITE) setAmmoCount(world, hog, ammo, count - 1);
  if (count <= 1 && hog.hog.weapon === ammo) hog.hog.weapon = Ammo.Nothing;
  world.turn.shots = 0;
  world.raise('UsedAmmo', ammo);
}

export function retreat(world: World, hog: Hog, ticks: number): void {
  hog.state = (hog.state | State.Attacked) & ~State.Attacking;
  world.turn.clockTicks = ticks;
}

function fire(world: World, hog: Hog, weapon: Weapon): void {
  const { turn } = world;
  const { ammo } = weapon;
  const power = weapon.charged ? hog.power / FULL_CHARGE_TICKS : 1;
  hog.power = 0;
  hog.state = (hog.state | State.Attacked) & ~State.Attacking;
  hog.message &= ~Message.Attack;
  if (turn.record && turn.shots === 0) turn.record.weapons.push(WEAPON_NAMES[ammo]!);
  world.emit({ type: 'attack', hog: hog.id, weapon: WEAPON_NAMES[ammo]! });
  const fuseTicks = storeOf(world, hog)!.fuseTicks[ammo]!;
  weapon.fire(world, hog, { aim: aimVector(hog.angle, hog.facingLeft), side: sideOf(hog), power, fuseTicks });
  if (++turn.shots < (weapon.shots ?? 1)) {
    turn.betweenShots = true;
  } else {
    const ticks = Math.floor((weapon.retreatTicks * world.rules.retreatPercent) / 100);
    if (turn.clockTicks > 0) retreat(world, hog, ticks);
    useAmmo(world, hog, ammo);
  }
  world.raise('HogAttack', ammo);
}

/** Charges or fires the weapon in hand, as the attack key asks. */
export function attack(world: World, hog: Hog): void {
  const held = (hog.message & Message.Attack) !== 0;
  if (!held && !(hog.state & State.Attacking)) return;
  const weapon = world.weapon(hog.hog.weapon);
  const able =
    weapon &&
    !(hog.state & State.Attacked) &&
    (weapon.inAir || !(hog.state & State.Moving)) &&
    !whyUnusable(world, hog, weapon.ammo);
  if (!able) {
    hog.message &= ~Message.Attack;
    hog.state &= ~State.Attacking;
    hog.power = 0;
  } else if (weapon.charged && held && ++hog.power < FULL_CHARGE_TICKS) {
    hog.state |= State.Attacking;
  } else {
    fire(world, hog, weapon);
  }
}
