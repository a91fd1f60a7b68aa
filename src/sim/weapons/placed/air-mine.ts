import { lengthOf } from '../../angles.js';
import { fly, sleepIfAtRest } from '../../physics/flight.js';
import { isFrozen } from '../../physics/frost.js';
import { dent, detonate } from '../../physics/impact.js';
import { dataOf, type GearKind } from '../../gears/kind.js';
import { FAR_SENSE_PX } from '../../physics/placement.js';
import { Ammo, GearType, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { hurl } from '../launch.js';
import type { Weapon } from '../weapon.js';
import {
  armWhenDue,
  hogIsNear,
  isHuntingTime,
  JUST_LAID,
  looksForHogs,
  nearestHog,
  SEEKER,
} from './arming.js';

/** Scripts give its drag and thrust as fractions of this. */
const WHOLE = 0x1_0000_0000;
const CHASE_SPEED = 0.1;
const TRIGGER_PX = 31;
/** Frozen, it is a foothold so many times as wide. */
const ICE_SWELL = 2;
const STUN_TICKS = 5000;
/** It gives up on a hog that is this many times as far off as it can see. */
const ESCAPE_REACHES = 6;
/** A mine without drag may never come to rest, so turns wait for it no longer than this. */
const MAX_DRIFT_TICKS = 15000;

interface Chase {
  /** The hog that it follows, or 0. */
  quarry: number;
  driftTicks: number;
  /** The freezer has swollen it. */
  iced: boolean;
}

/** The radius of a gear as scripts see it, which is without an air mine's ice. */
export const bareRadius = (gear: Gear): number =>
  gear.type === GearType.AirMine && dataOf<Chase>(gear).iced ? gear.radius / ICE_SWELL : gear.radius;

function thrust(speed: number, gap: number, power: number): number {
  const side = Math.sign(gap);
  return speed * side < CHASE_SPEED ? speed + side * power : speed;
}

/** It follows a hog that it has seen, until the hog escapes or the turn ends. True if it has to keep watching. */
function chase(world: World, gear: Gear): boolean {
  const state = dataOf<Chase>(gear);
  const reachPx = gear.angle >>> 0;
  const last = world.gears.byId.get(state.quarry);
  const inSight = last && lengthOf(last.x - gear.x, last.y - gear.y) < reachPx * ESCAPE_REACHES;
  const near = nearestHog(world, gear, reachPx);
  const hog = (looksForHogs(world) ? near : undefined) ?? (inSight ? last : undefined);
  state.quarry = hog && isHuntingTime(world) ? hog.id : 0;
  if (hog && state.quarry) {
    const power = (gear.power >>> 0) / WHOLE;
    gear.dx = thrust(gear.dx, hog.x - gear.x, power);
    gear.dy = thrust(gear.dy, hog.y - gear.y, power);
  }
  return (hog ?? near) !== undefined || reachPx > FAR_SENSE_PX;
}

function float(world: World, gear: Gear): boolean {
  const state = dataOf<Chase>(gear);
  const kept = 1 - (gear.pos >>> 0) / WHOLE;
  const [dx, dy] = [gear.dx * kept, gear.dy * kept];
  [gear.dx, gear.dy] = [dx, dy];
  if (!fly(world, gear)) return false;
  state.driftTicks = gear.state & State.Moving ? state.driftTicks + 1 : 0;
  // It gathers speed from less than what counts as rest.
  if (state.quarry && !(gear.state & (State.Moving | State.Collision))) [gear.dx, gear.dy] = [dx, dy];
  return true;
}

/** The fuse starts afresh if the hog has got away by the time it has burnt down. */
function burn(world: World, gear: Gear): void {
  if (--gear.timer > 0) return;
  if (hogIsNear(world, gear, TRIGGER_PX, TRIGGER_PX)) return detonate(world, gear);
  gear.state &= ~State.Attacking;
  gear.timer = gear.wdTimer;
}

/** Frozen, it hangs where it is, as a foothold that any hit sets off. */
function hang(world: World, gear: Gear): void {
  if (gear.damage > 0) return detonate(world, gear);
  gear.dx = gear.dy = 0;
  gear.state &= ~State.Moving;
  world.gears.sleep(gear);
}

/**
 * Its angle is how far it sees, its power its thrust, its pos its drag and its wdTimer its whole fuse.
 * A hit stuns it: its tag is then 1, for as long as its flight time lasts.
 */
export const floatingMine: GearKind = {
  type: GearType.AirMine,
  defaults: { radius: 8, advBounce: 1, elasticity: 0.55, friction: 0.995, boom: 30, health: 30, ...SEEKER },
  data: (): Chase => ({ quarry: 0, driftTicks: 0, iced: false }),
  pushable: true,
  sensesFar: true,
  freezable: true,
  frozen(world, gear) {
    world.gears.unsettle(gear);
    gear.radius = bareRadius(gear) * ICE_SWELL;
    dataOf<Chase>(gear).iced = true;
    gear.damage = 0;
  },
  init({ rules, random }, gear) {
    const { mineFuseTicks } = rules;
    gear.timer ||= mineFuseTicks < 0 ? random.below(13) * 100 : Math.floor(mineFuseTicks / 1000) * 250;
    gear.wdTimer = gear.timer;
    gear.state |= State.Moving | State.NoGravity | State.Submersible;
  },
  inBackground(_, gear) {
    const { quarry, driftTicks } = dataOf<Chase>(gear);
    const drifting = gear.state & State.Moving && !quarry && driftTicks < MAX_DRIFT_TICKS;
    return !drifting && !(gear.state & State.Attacking);
  },
  step(world, gear) {
    if (isFrozen(gear)) return hang(world, gear);
    if (!float(world, gear)) return;
    if (gear.tag !== 0 && --gear.flightTicks <= 0) gear.tag = gear.flightTicks = 0;
    const arming = armWhenDue(world, gear);
    const armed = gear.state & State.tmpFlag;
    const watching = armed && gear.tag === 0 && chase(world, gear);
    if (gear.state & State.Attacking) burn(world, gear);
    else if (armed && hogIsNear(world, gear, TRIGGER_PX, TRIGGER_PX)) gear.state |= State.Attacking;
    else if (!arming && !watching && gear.tag === 0) sleepIfAtRest(world, gear);
  },
  hurt(world, gear, amount) {
    [gear.tag, gear.flightTicks, dataOf<Chase>(gear).quarry] = [1, STUN_TICKS, 0];
    dent(world, gear, amount);
  },
  details: (_, gear) => ({ chasing: dataOf<Chase>(gear).quarry !== 0, stunned: gear.tag !== 0 }),
};

export const airMine: Weapon = {
  ammo: Ammo.AirMine,
  title: 'Air mine',
  slot: 6,
  doc: 'A floating mine that follows a hog within 175 pixels, from 5 seconds into a turn. A hit stuns it for 5 seconds.',
  aimed: true,
  charged: true,
  droppable: true,
  retreatTicks: 5000,
  fire: (world, hog, shot) => hurl(world, GearType.AirMine, hog, shot, JUST_LAID),
};
