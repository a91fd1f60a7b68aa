import { lengthOf, type Vector } from '../angles.js';
import { fixedPoint } from '../fixed-point.js';
import { disc, type Shape } from '../land/shapes.js';
import { Blast, Effect, Flag, Obstacle, State } from '../names.js';
import { MAX_HEALTH } from '../rules.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { wrapWidth } from './boundaries.js';
import { pixel, touchesEnd, touchesSide } from './collision.js';
import { launch } from './flight.js';
import { isFrozen } from './frost.js';
import { latestFirst } from './gear-set.js';

const POISON_PER_TURN = 5;
const EXTRA_DAMAGE = 1.5;
const KING_DAMAGE = 1.5;
/** The share of damage that a king or a frozen hog takes. */
const ARMOURED_SHARE = 0.5;
/** The share of a push that a frozen hog takes. */
const FROZEN_KICK = 0.5;
/** The least speed that any hit gives. */
export const MIN_KICK = fixedPoint(0.01);
const KICK_PER_DAMAGE = fixedPoint(0.005);
export const MAX_BLAST_PX = 32768;

/** What a hit does to a gear under the rules. A half rounds down. */
export function scaledDamage(world: World, gear: Gear, amount: number): number {
  const boost = world.turn.boosts.extraDamage ? EXTRA_DAMAGE : 1;
  const might = world.currentHog?.hog.king ? KING_DAMAGE : 1;
  const share = gear.hog && (gear.hog.king || isFrozen(gear)) ? ARMOURED_SHARE : 1;
  return Math.ceil((amount * boost * might * share * world.rules.damagePercent) / 100 - 0.5);
}

export function hurt(world: World, gear: Gear, amount: number): void {
  const scaled = scaledDamage(world, gear, amount);
  const kind = world.kindOf(gear);
  if (!(scaled > 0) || gear.state & State.NoDamage || !kind.hurt) return;
  const damage = world.propose('GearDamage', gear.id, scaled)?.[1] ?? 0;
  if (damage > 0 && world.gears.has(gear)) kind.hurt(world, gear, damage);
}

/** The `hurt` of a gear that only keeps count, and lets scripts know. */
export function dent(world: World, gear: Gear, amount: number): void {
  gear.damage = Math.min(gear.damage + amount, MAX_HEALTH);
  world.gears.wake(gear);
  world.raise('GearDamage', gear.id, amount);
}

export function canBeHit(world: World, gear: Gear): boolean {
  return world.gears.has(gear) && !(gear.state & (State.Drowning | State.NoDamage | State.HHDeath));
}

/** Sends off a gear at exactly this velocity, as a blast does. */
export function fling(world: World, gear: Gear, dx: number, dy: number): void {
  if (!world.kindOf(gear).pushable || !world.gears.has(gear)) return;
  gear.state &= ~(State.HHJumping | State.HHHJump);
  launch(world, gear, dx, dy);
}

/** NotKickable guards against this, but not against a blast. */
export function push(world: World, gear: Gear, dx: number, dy: number): void {
  if (gear.state & State.NotKickable) return;
  const share = gear.hog && isFrozen(gear) ? FROZEN_KICK : 1;
  fling(world, gear, dx * share, dy * share);
}

export function poison(gear: Gear): void {
  if (gear.hog && !gear.hog.effects[Effect.Invulnerable] && !isFrozen(gear))
    gear.hog.effects[Effect.Poisoned] ||= POISON_PER_TURN;
}

/** Cuts a shape out of the land, unless the rules protect it, and wakes what lies within reach. */
export function dig(world: World, shape: Shape, at: Vector, reachPx: number, force = false): void {
  if (force || !(world.rules.flags & Flag.SolidLand)) world.land.carve(shape);
  world.gears.wakeAround(at.x, at.y, reachPx + 2);
}

/** What a script pays for the land that a blast of its choosing cuts. */
export const workOfCrater = ({ land: { bounds } }: World, radius: number): number =>
  (Math.min(radius * radius, (bounds.width * bounds.height) >> 1) >> 1) + 30 * radius;

export function explode(world: World, at: Vector, size: number, options = 0): void {
  const [x, y] = [pixel(at.x), pixel(at.y)];
  const radius = world.propose('Explosion', x, y, size, options)?.[2];
  if (radius === undefined) return;
  if (radius > size) world.work += workOfCrater(world, radius);
  if (!(options & Blast.NoGfx)) world.emit({ type: 'explosion', x, y, radius });
  const { left, right } = world.land.bounds;
  const width = wrapWidth(world);
  const reach = 2 * radius + 4;
  blast(world, x, y, radius, options);
  const wraps = width > 2 * reach;
  if (wraps && x - reach < left) blast(world, x + width, y, radius, options);
  else if (wraps && x + reach > right) blast(world, x - width, y, radius, options);
  world.hooks?.announce('Explosion', [x, y, radius, options]);
}

/** Sorts gears as scripts hear of their damage: things, hogs and then the playing hog, latest first. */
export function inOrderOfHits<G extends Gear>({ turn }: World, gears: G[]): G[] {
  const rank = (gear: Gear) => (gear.id === turn.hog ? 2 : gear.hog ? 1 : 0);
  return gears.sort((a, b) => rank(a) - rank(b) || latestFirst(a, b));
}

function blast(world: World, x: number, y: number, radius: number, options: number): void {
  const reach = 2 * radius + 4;
  world.work += world.gears.byId.size + radius;
  const near = world.gears.all().filter((gear) => Math.abs(gear.x - x) + Math.abs(gear.y - y) < reach);
  for (const gear of inOrderOfHits(world, near)) {
    const [across, down] = [gear.x - x, gear.y - y];
    if (!canBeHit(world, gear)) continue;
    const strength = Math.min(radius, Math.floor((reach - Math.floor(lengthOf(across, down))) / 2));
    if (strength <= 0) continue;
    if (!(options & Blast.NoDamage)) hurt(world, gear, strength);
    if (options & Blast.Poisoned) poison(gear);
    if (options & Blast.DoNotTouchAny || (options & Blast.DoNotTouchHH && gear.hog)) continue;
    world.kindOf(gear).shaken?.(world, gear, strength);
    const kick =
      ((KICK_PER_DAMAGE * scaledDamage(world, gear, strength) + MIN_KICK) * 3) / Math.max(gear.density, 0.01);
    // What is exactly level with a blast goes left, and up.
    fling(world, gear, gear.dx + (across > 0 ? kick : -kick), gear.dy + (down > 0 ? kick : -kick));
  }
  if (!(options & Blast.DontDraw)) {
    dig(world, disc(x, y, radius), { x, y }, radius, (options & Blast.ForceDraw) !== 0);
  }
}

/** Scripts hear that a gear which can be hurt is hit by its own blast. */
function burst(world: World, gear: Gear, options: number): void {
  const felt = world.hooks && world.kindOf(gear).hurt && !(gear.state & State.NoDamage);
  gear.state |= State.NoDamage;
  if (felt) world.raise('GearDamage', gear.id, scaledDamage(world, gear, gear.boom));
  explode(world, gear, gear.boom, options);
}

/** The blast comes first, so that scripts hear of the damage while its cause still exists. */
export function detonate(world: World, gear: Gear, options = 0): void {
  burst(world, gear, options);
  world.removeGear(gear);
}

/** Like `detonate`, for a gear that leaves pieces. They come after the blast, so it doesn't push them. */
export function shatter(world: World, gear: Gear, leavePieces: () => void): void {
  burst(world, gear, 0);
  leavePieces();
  world.removeGear(gear);
}

/** Counts a gear's timer down, and detonates it at 0. True if it went off. */
export function burnFuse(world: World, gear: Gear, options = 0): boolean {
  if (--gear.timer > 0) return false;
  detonate(world, gear, options);
  return true;
}

/** A victim that has land in its way is lifted by up to 3 pixels, if that helps it over. */
export function liftOverSlope(world: World, gear: Gear): void {
  const side = gear.dx < 0 ? -1 : 1;
  if (gear.settled || !touchesSide(world, gear, side)) return;
  for (let px = 3; px > 0; px--)
    if (!touchesSide(world, gear, side, -px) && !touchesEnd(world, gear, -1)) gear.y--;
}

/** Strikes the resting gears that `blow` touches, other than its owner, and sends them off. */
export function shove(world: World, blow: Gear, dx: number, dy: number): void {
  const reach = blow.radius + 2;
  const touched = (gear: Gear) =>
    gear.id !== blow.owner &&
    lengthOf(pixel(gear.x) - pixel(blow.x), pixel(gear.y) - pixel(blow.y)) <= reach + gear.radius;
  for (const gear of world.gears.findSettled(blow.x - reach, blow.x + reach, touched)) {
    if (!canBeHit(world, gear)) continue;
    hurt(world, gear, blow.boom);
    push(world, gear, dx, dy);
    liftOverSlope(world, gear);
  }
}

/** Strikes what a flying gear has run into. That can be its thrower, once it has got clear of it. */
export function ram(world: World, gear: Gear, damage: number, dx: number, dy: number): void {
  const owner = gear.mask & Obstacle.crateOrCurrentHog ? 0 : gear.owner;
  // A gear collides as a square, whose corners reach beyond its radius.
  shove(world, { ...gear, owner, boom: damage, radius: Math.ceil(gear.radius * 1.3) }, dx, dy);
}
