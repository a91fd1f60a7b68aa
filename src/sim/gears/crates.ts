import { addAmmo, lacksSky } from '../ammo.js';
import { lengthOf, type Vector } from '../angles.js';
import { Ammo, Blast, Effect, Flag, GearType, Message, State } from '../names.js';
import { MAX_HEALTH } from '../rules.js';
import type { Gear, Hog } from '../state.js';
import type { World } from '../world.js';
import { AGE_TICKS, fadeInAndDrop, FADING_IN } from '../physics/dropping.js';
import { isFrozen } from '../physics/frost.js';
import { dent, detonate, explode } from '../physics/impact.js';
import type { GearKind } from './kind.js';
import { spawnPieces } from './pieces.js';
import { findPlace } from '../physics/placement.js';

/** What a weapon crate leaves when it is destroyed. */
const FLAMES = 64;
/** What a crate's `pos` says about it. */
export const Crate = { ammo: 1, health: 2, utility: 4, fake: 8, explosive: 16, poisonous: 32 };

const PICKUP_REACH_PX = 36;
const HARMLESS = Blast.NoDamage | Blast.DoNotTouchAny | Blast.DontDraw;
const ODDS_WEIGHTS = [0, 20, 30, 60, 100, 200, 400, 600, 800];

/** The kind of crate that an ammo type comes in. */
export const crateFor = (world: World, ammo: number): number =>
  world.weapon(ammo)?.utility ? Crate.utility : Crate.ammo;

/** Draws from the ammo that can be used and comes in one of the given kinds of crate. */
function randomAmmo(world: World, kinds: number): number {
  const weights = world.roster.ammo.odds.map((odds, ammo) => {
    const usable = world.weapon(ammo) && !lacksSky(world, ammo);
    return usable && crateFor(world, ammo) & kinds ? (ODDS_WEIGHTS[odds] ?? 0) : 0;
  });
  let draw = world.random.below(weights.reduce((sum, weight) => sum + weight));
  return Math.max(
    Ammo.Nothing,
    weights.findIndex((weight) => (draw -= weight) < 0),
  );
}

const isInReach = (gear: Gear, of: Vector) =>
  !isFrozen(gear) && lengthOf(of.x - gear.x, of.y - gear.y) < PICKUP_REACH_PX;

function contentOf(world: World, gear: Gear): [health: number, ammo: number, count: number] {
  if (gear.pos & Crate.fake) return [0, Ammo.Nothing, 0];
  if (gear.pos & Crate.health) return [Math.max(gear.health, 0), Ammo.Nothing, 0];
  const ammo = gear.ammo || randomAmmo(world, gear.pos);
  return [0, ammo, gear.power || world.roster.ammo.crateSizes[ammo]!];
}

/** The crate stays if a script cancels the pickup. */
export function collect(world: World, gear: Gear, hog: Hog): void {
  const pickup = world.propose('CratePickup', gear.id, hog.id, ...contentOf(world, gear));
  if (!pickup || !world.gears.has(gear) || !world.gears.has(hog) || gear.message & Message.Destroy) return;
  const [, , health, ammo, count] = pickup;
  gear.message |= Message.Destroy;
  hog.health = Math.min(hog.health + health, MAX_HEALTH);
  if (ammo !== Ammo.Nothing) addAmmo(world, hog, ammo, count);
  if (gear.pos & Crate.fake) {
    gear.state |= State.NoDamage;
    const options =
      (gear.pos & Crate.explosive ? 0 : HARMLESS) | (gear.pos & Crate.poisonous ? Blast.Poisoned : 0);
    if (gear.pos & (Crate.explosive | Crate.poisonous)) explode(world, gear, gear.boom, options);
  } else if (gear.pos & Crate.health) {
    hog.hog.effects[Effect.Poisoned] = 0;
  }
  world.removeGear(gear);
  world.hooks?.announce('CratePickup', pickup);
}

/** Gives a hog the crates that a gear of its own has reached. */
export function collectCratesAt(world: World, at: Vector, hog: Hog): void {
  const reached = (gear: Gear) => gear.type === GearType.Case && isInReach(gear, at);
  for (const gear of world.gears.findSettled(at.x - PICKUP_REACH_PX, at.x + PICKUP_REACH_PX, reached)) {
    if (world.gears.has(gear)) collect(world, gear, hog);
  }
}

/** A hog that stands still leaves a crate alone, even one that lies on its head. */
const isOnTheMove = ({ turn }: World, { state, message, hog }: Hog) =>
  state & State.HHDriven &&
  (state & State.Moving || message & (Message.Left | Message.Right) || hog.pauseTicks > 0 || turn.pilot);

export const crate: GearKind = {
  type: GearType.Case,
  defaults: { radius: 16, elasticity: 0.3, friction: 0, boom: 25, timer: AGE_TICKS.first },
  obstacle: true,
  sensesHogs: true,
  freezable: true,
  step(world, gear) {
    if (gear.damage > 0) {
      detonate(world, gear, gear.pos & Crate.poisonous ? Blast.Poisoned : 0);
      return spawnPieces(world, gear, GearType.Flame, gear.pos & Crate.ammo ? FLAMES : 0, () => ({}));
    }
    const hog = world.currentHog;
    if (hog && isOnTheMove(world, hog) && isInReach(gear, hog)) collect(world, gear, hog);
    if (world.gears.has(gear)) fadeInAndDrop(world, gear);
  },
  details: (_, { pos }) => ({
    holds: pos & Crate.health ? 'health' : pos & Crate.utility ? 'utility' : 'weapon',
  }),
  hurt: dent,
  coasting: {
    ticks: (world, gear, limit) =>
      (world.currentHog?.state ?? 0) & State.HHDriven ? 0 : FADING_IN.ticks(world, gear, limit),
    pass: FADING_IN.pass,
  },
};

export interface CrateContent {
  kind: number;
  /** Without one, it is drawn when the crate is collected. */
  ammo?: number;
  /** Health, or rounds of ammo. The rules decide by default. */
  amount?: number;
}

/** Adds a crate. Without a place, it falls to a random one. Undefined if there is no room for it. */
export function spawnCrate(world: World, content: CrateContent, at?: Vector): Gear | undefined {
  const { kind, ammo = Ammo.Nothing, amount } = content;
  const radius = kind & Crate.health ? 14 : 16;
  const place = at ?? findPlace(world, { radius, falling: true });
  if (!place) return undefined;
  const filling =
    kind & Crate.health ? { health: amount ?? world.rules.healthCrateAmount } : { ammo, power: amount ?? 0 };
  return world.addGear(GearType.Case, { x: place.x, y: place.y, radius, pos: kind, ...filling });
}

/** The chance of a crate between two turns. If no ammo comes in crates, they all hold health. */
export function maybeDropCrate(world: World): Gear | undefined {
  const { crateEveryTurns, maxCrates, healthCratePercent } = world.rules;
  if (crateEveryTurns === 0 || world.random.below(crateEveryTurns) !== 0) return undefined;
  if (world.gears.all().filter((gear) => gear.type === GearType.Case).length >= maxCrates) return undefined;
  const heals = !(world.rules.flags & Flag.Invulnerable) && world.random.below(100) < healthCratePercent;
  const ammo = heals ? Ammo.Nothing : randomAmmo(world, Crate.ammo | Crate.utility);
  return spawnCrate(
    world,
    ammo === Ammo.Nothing ? { kind: Crate.health } : { kind: crateFor(world, ammo), ammo },
  );
}
