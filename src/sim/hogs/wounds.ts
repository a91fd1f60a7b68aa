/** What follows from a hog being hurt, or dying. */
import { findPlace, relocate } from '../physics/placement.js';
import { Effect, Flag, State } from '../names.js';
import { MAX_HEALTH } from '../rules.js';
import type { Hog } from '../state.js';
import { cutTurnShort } from '../turns/order.js';
import type { World } from '../world.js';

const VAMPIRE_SHARE = 0.8;

export const isVampiric = ({ turn, rules }: World): boolean =>
  turn.boosts.vampiric ?? (rules.flags & Flag.Vampiric) !== 0;

export const hasLaserSight = ({ turn, rules }: World): boolean =>
  turn.boosts.laserSight ?? (rules.flags & Flag.LaserSight) !== 0;

const clanOf = (world: World, team: number) => world.roster.teams[team]?.clan;

function repayAttacker(world: World, victim: Hog, amount: number): void {
  const attacker = world.currentHog;
  const taken = Math.min(amount, Math.max(victim.health - victim.damage, 0));
  if (!attacker || attacker === victim) return;
  if (clanOf(world, attacker.hog.team) === clanOf(world, victim.hog.team)) {
    world.roster.teams[attacker.hog.team]!.stats.teamDamage += taken;
  }
  if (isVampiric(world) && attacker.health > 0) {
    attacker.health = Math.min(attacker.health + Math.round(taken * VAMPIRE_SHARE), MAX_HEALTH);
  }
  if (world.rules.flags & Flag.Karma && !attacker.hog.effects[Effect.Invulnerable]) attacker.karma += taken;
}

export function wound(world: World, hog: Hog, amount: number): void {
  if (hog.hog.effects[Effect.Invulnerable]) return;
  repayAttacker(world, hog, amount);
  hog.damage = Math.min(hog.damage + amount, MAX_HEALTH);
  if (hog.id === world.turn.hog) {
    world.turn.jolted = true;
    hog.state &= ~(State.HHJumping | State.HHHJump);
    cutTurnShort(world);
  }
  world.emit({ type: 'damage', hog: hog.id, amount });
  world.raise('GearDamage', hog.id, amount);
}

/** Credits a death to the team whose turn it is. */
export function countDeath(world: World, hog: Hog): void {
  const stats = world.roster.teams[world.turn.team]?.stats;
  if (!stats) return;
  if (clanOf(world, world.turn.team) !== clanOf(world, hog.hog.team)) stats.kills++;
  else stats.teamKills++;
  if (hog.id === world.turn.hog) stats.suicides++;
}

/** Brings a dying hog back at a random place, if an effect or the rules say so and there is room. */
export function resurrect(world: World, hog: Hog): boolean {
  const survivor = world.rules.flags & Flag.AISurvival && hog.hog.botLevel > 0;
  if (!hog.hog.effects[Effect.Resurrectable]) return false;
  const place = findPlace(world, { radius: hog.radius, self: hog });
  if (!place) return false;
  const killers = world.roster.teams[world.turn.team];
  if (survivor && killers && killers.clan !== clanOf(world, hog.hog.team)) killers.stats.aiKills++;
  Object.assign(hog, { health: hog.hog.initialHealth, damage: 0, karma: 0, dx: 0, dy: 0 });
  hog.state &= ~(State.Drowning | State.HHDeath | State.Moving | State.HHJumping | State.HHHJump);
  hog.hog.effects[Effect.Poisoned] = 0;
  if (hog.id === world.turn.hog) world.turn.clockTicks = 0;
  relocate(world, hog, place);
  world.gears.wake(hog);
  world.raise('GearResurrect', hog.id);
  return true;
}
