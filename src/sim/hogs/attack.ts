import { AMMO_INFINITE, ammoCount, BOUNCINESS, setAmmoCount, storeOf, whyUnusable } from '../ammo.js';
import { aimVector } from '../angles.js';
import { Ammo, Flag, Message, State, WEAPON_NAMES } from '../names.js';
import type { Gear, Hog } from '../state.js';
import { FULL_CHARGE_TICKS, type Shot, type Weapon } from '../weapons/weapon.js';
import type { World } from '../world.js';
import { limitAim, sideOf } from './steering.js';

/** The pause between two shots of one weapon. */
export const RELOAD_TICKS = 62;

const SHOTS_LEFT = 'the weapon in hand has shots left';

/** Why the hog can't change its weapon at this moment, or undefined if it can. */
export function whyCommitted(world: World, hog: Hog): string | undefined {
  const { turn, control } = world;
  if (hog.state & State.Attacking) return 'the hog is charging a shot';
  const handsFree = control?.dropsWeapons || control?.yields;
  if (!handsFree && (control || turn.openAttack)) return 'the weapon in hand is in use';
  const free = world.rules.flags & (Flag.InfAttack | Flag.MultiWeapon);
  if (turn.shots > 0 && !free && !world.weapon(hog.hog.weapon)?.keepsTurn) {
    return SHOTS_LEFT;
  }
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

/** Puts a weapon in the playing hog's hands. Shots left in the last one are lost. */
export function selectWeapon(world: World, hog: Hog, ammo: number): void {
  if (ammo === hog.hog.weapon) return;
  // Under gfMultiWeapon, only the weapon that is in hand when the turn ends costs ammo.
  if (world.rules.flags & Flag.MultiWeapon && !world.weapon(hog.hog.weapon)?.keepsTurn) world.turn.shots = 0;
  if (world.turn.shots > 0) useAmmo(world, hog);
  hog.hog.weapon = ammo;
  world.turn.target = null;
  world.turn.variant = 0;
  limitAim(world, hog);
}

export function retreat(world: World, hog: Hog, ticks: number): void {
  if (!world.turn.retreating) world.turn.spareTicks = world.turn.clockTicks;
  world.turn.retreating = true;
  hog.state = (hog.state | State.Attacked) & ~State.Attacking;
  world.turn.clockTicks = ticks;
}

function conclude(world: World, hog: Hog, weapon: Weapon, dropped: boolean): void {
  const { turn, rules } = world;
  const lenient = weapon.alwaysEndsTurn ? 0 : rules.flags & (Flag.InfAttack | Flag.MultiWeapon);
  const endless = lenient & Flag.MultiWeapon && !weapon.keepsTurn;
  if (!dropped && (++turn.shots < (weapon.shots ?? 1) || endless)) {
    turn.betweenShots = !weapon.keepsTurn && !weapon.rapid;
    if (turn.betweenShots) turn.waitTicks = Math.max(turn.waitTicks, RELOAD_TICKS);
    if ((weapon.rapid || endless) && !turn.retreating) hog.state &= ~State.Attacked;
    return;
  }
  useAmmo(world, hog, weapon.ammo);
  if (weapon.keepsTurn || turn.clockTicks === 0 || world.currentHog !== hog) return;
  if (!lenient) retreat(world, hog, Math.floor((weapon.retreatTicks * rules.retreatPercent) / 100));
  else if (!turn.retreating) hog.state &= ~State.Attacked;
}

/** Gives up the shots that are left in the weapon in hand, which starts the retreat. False if it can't. */
export function forgoShots(world: World, hog: Hog): boolean {
  const weapon = world.weapon(hog.hog.weapon);
  if (!weapon || whyCommitted(world, hog) !== SHOTS_LEFT || hog.state & State.Attacked) return false;
  world.turn.shots = weapon.shots ?? 1;
  conclude(world, hog, weapon, false);
  return true;
}

/** Takes the ammo of a `finishedByGear` weapon and starts the retreat, unless that is done. */
export function finishAttack(world: World): void {
  const weapon = world.weapon(world.turn.openAttack);
  world.turn.openAttack = Ammo.Nothing;
  if (weapon && world.currentHog) conclude(world, world.currentHog, weapon, false);
}

/** The `removed` of a gear whose end finishes the attack that made it. */
export const finishesAttack =
  (ammo: number) =>
  (world: World, gear: Gear): void => {
    if (world.turn.openAttack === ammo && gear.owner === world.turn.hog) finishAttack(world);
  };

/** Closes the attack of a `finishedByGear` weapon at no cost, as for a rope that misses. */
export function cancelAttack(world: World): void {
  const { turn, currentHog: hog } = world;
  if (hog && turn.openAttack && !turn.retreating) hog.state &= ~State.Attacked;
  turn.openAttack = Ammo.Nothing;
}

/** Whether a weapon that is let go now would be fired along the aim, as from the saucer. */
export const isLaunching = (world: World, hog: Hog): boolean =>
  world.control?.launchesWeapons === true && (hog.message & Message.Precise) !== 0;

const powerOf = (world: World, hog: Hog, weapon: Weapon) =>
  weapon.charged && !isLaunching(world, hog) ? hog.power / FULL_CHARGE_TICKS : 1;

/** The shot that the hog would make at this moment. */
export function shotOf(world: World, hog: Hog, weapon: Weapon, dropped = false): Shot {
  const store = storeOf(world, hog)!;
  return {
    aim: aimVector(hog.angle, hog.facingLeft),
    side: sideOf(hog),
    power: powerOf(world, hog, weapon),
    fuseTicks: store.fuseTicks[weapon.ammo]!,
    bounciness: BOUNCINESS[store.bounceLevels[weapon.ammo]! - 1]!,
    target: weapon.target && world.turn.target ? { ...world.turn.target } : null,
    variant: world.turn.variant % (weapon.variants ?? 1),
    dropped,
  };
}

export function fire(world: World, hog: Hog, weapon: Weapon, dropped = false): void {
  const { turn } = world;
  const { ammo } = weapon;
  const power = world.propose('HogAttack', ammo, powerOf(world, hog, weapon))?.[1];
  const shot = shotOf(world, hog, weapon, dropped);
  if (weapon.charged) shot.power = power ?? 0;
  hog.power = 0;
  hog.state &= ~State.Attacking;
  hog.message &= ~Message.Attack;
  if (power === undefined || world.currentHog !== hog) return;
  if ((weapon.target && !shot.target) || weapon.refuses?.(world, hog, shot)) return;
  if (!weapon.keepsTurn) hog.state |= State.Attacked;
  if (turn.record && turn.shots === 0) turn.record.weapons.push(WEAPON_NAMES[ammo]!);
  world.emit({ type: 'attack', hog: hog.id, weapon: WEAPON_NAMES[ammo]! });
  if (weapon.finishedByGear) turn.openAttack = ammo;
  weapon.fire(world, hog, shot);
  if (!weapon.finishedByGear) conclude(world, hog, weapon, dropped);
  world.raise('HogAttack', ammo);
  if (weapon.target === 'fires') turn.target = null;
}

/** The weapon in hand, if the hog can use it at this moment. */
export function canAttack(world: World, hog: Hog): Weapon | undefined {
  const weapon = world.weapon(hog.hog.weapon);
  const able =
    weapon &&
    !(hog.state & State.Attacked) &&
    !world.turn.openAttack &&
    (weapon.inAir || !(hog.state & State.Moving)) &&
    (!weapon.target || world.turn.target) &&
    !whyUnusable(world, hog, weapon.ammo);
  return able ? weapon : undefined;
}

/** Charges or fires the weapon in hand, as the attack key asks. */
export function attack(world: World, hog: Hog): void {
  const held =
    hog.message & Message.Attack ||
    (hog.state & State.Moving && world.weapon(hog.hog.weapon)?.firesItself?.(world, hog));
  if (!held && !(hog.state & State.Attacking)) return;
  const weapon = canAttack(world, hog);
  if (!weapon) {
    const pressed = hog.message & Message.Attack;
    hog.message &= ~Message.Attack;
    hog.state &= ~State.Attacking;
    hog.power = 0;
    if (pressed) world.hooks?.raiseAttempt('HogAttack', [hog.hog.weapon]);
  } else if (weapon.charged && ++hog.power < FULL_CHARGE_TICKS && held) {
    hog.state |= State.Attacking;
  } else {
    // The tick in which the key is let go has added to the charge too.
    fire(world, hog, weapon);
  }
}
