import { lengthOf } from '../../angles.js';
import { FUSED } from '../../physics/coasting.js';
import { fly, sleepIfAtRest } from '../../physics/flight.js';
import { isFrozen } from '../../physics/frost.js';
import { dent, detonate, hurt } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { Ammo, GearType, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { hurl, lay } from '../launch.js';
import type { Weapon } from '../weapon.js';
import { armWhenDue, hogIsNear, JUST_LAID } from './arming.js';
import { cling, loose } from './clinging.js';

export const dynamiteStick: GearKind = {
  type: GearType.Dynamite,
  defaults: { radius: 3, elasticity: 0.55, friction: 0.03, density: 2, boom: 75, timer: 5000 },
  dull: true,
  step(world, gear) {
    if (!fly(world, gear)) return;
    if (gear.timer <= 0) detonate(world, gear);
    else gear.timer--;
  },
  coasting: FUSED,
};

export const dynamite: Weapon = {
  ammo: Ammo.Dynamite,
  title: 'Dynamite',
  slot: 5,
  doc: 'A large blast after 5 seconds.',
  inAir: true,
  droppable: true,
  retreatTicks: 5000,
  fire: (world, hog, shot) => lay(world, GearType.Dynamite, hog, shot, 0.03),
};

const fuseDetails: GearKind['details'] = (_, { state, health }) => ({
  triggered: (state & State.Attacking) !== 0,
  dud: health === 0,
});

const TICKS_PER_LOOK = 32;
const SET_OFF = State.tmpFlag | State.Attacking;

/** An armed mine looks for hogs now and then, and stays awake for that while one is near. */
function watch(world: World, gear: Gear, arming: boolean): void {
  if (gear.state & State.tmpFlag && hogIsNear(world, gear)) {
    if (world.turn.tick % TICKS_PER_LOOK === 0) gear.state |= State.Attacking;
  } else if (!arming) {
    sleepIfAtRest(world, gear);
  }
}

const DUD = { toughness: 35, safeSpeed: 0.4, damagePerSpeed: 50 };

function fizzle(_: World, gear: Gear): void {
  gear.health = gear.damage = 0;
  gear.state &= ~State.Attacking;
}

/** A dud ignores hogs, but goes off once hits and falls have done it enough damage. */
function stepDud(world: World, gear: Gear): void {
  const speed = lengthOf(gear.dx, gear.dy);
  if (!fly(world, gear)) return;
  if (gear.state & State.Collision && speed > DUD.safeSpeed) {
    hurt(world, gear, Math.round(speed * DUD.damagePerSpeed));
  }
  if (gear.damage > DUD.toughness) detonate(world, gear);
  else sleepIfAtRest(world, gear);
}

/** tmpFlag means armed, Attacking means set off, and a mine without health is a dud. */
export const laidMine: GearKind = {
  type: GearType.Mine,
  details: fuseDetails,
  defaults: { radius: 2, elasticity: 0.55, friction: 0.995, boom: 50, health: 10 },
  obstacle: true,
  pushable: true,
  sensesHogs: true,
  freezable: true,
  frozen: fizzle,
  hurt: dent,
  dull: true,
  stopsShort: true,
  init(world, gear) {
    const fuseTicks = world.rules.mineFuseTicks;
    gear.timer ||= fuseTicks < 0 ? world.random.below(51) * 100 : fuseTicks;
    gear.state |= State.Moving;
  },
  step(world, gear) {
    if (gear.health <= 0 && !(gear.state & State.Attacking)) return stepDud(world, gear);
    if (!fly(world, gear)) return;
    const arming = armWhenDue(world, gear);
    if (!(gear.state & State.Attacking)) watch(world, gear, arming);
    else if (gear.timer > 0) gear.timer--;
    else if (world.random.below(100) >= world.rules.dudPercent) detonate(world, gear);
    else fizzle(world, gear);
  },
  coasting: {
    ticks: (world, gear, limit) => ((gear.state & SET_OFF) === SET_OFF ? FUSED.ticks(world, gear, limit) : 0),
    pass: FUSED.pass,
  },
};

export const mine: Weapon = {
  ammo: Ammo.Mine,
  title: 'Mine',
  slot: 5,
  doc: 'Arms itself when the turn ends, and goes off after a hog comes near. Over 35 damage sets off a dud.',
  inAir: true,
  droppable: true,
  bouncy: true,
  retreatTicks: 5000,
  fire: (world, hog, shot) => lay(world, GearType.Mine, hog, shot, 0.02, JUST_LAID),
};

/** Its states mean what a mine's do, but it is never a dud. The freezer makes it drop through the land. */
export const stuckMine: GearKind = {
  type: GearType.SMine,
  details: fuseDetails,
  defaults: {
    radius: 2,
    advBounce: 1,
    elasticity: 0.55,
    friction: 0.995,
    density: 1.6,
    boom: 30,
    health: 10,
  },
  data: loose,
  obstacle: true,
  pushable: true,
  sensesHogs: true,
  freezable: true,
  frozen(_, gear) {
    gear.mask = 0;
  },
  hurt: dent,
  init(_, gear) {
    gear.timer ||= 500;
    gear.state |= State.Moving;
  },
  step(world, gear) {
    if (!cling(world, gear, gear.radius + 1)) return;
    if (isFrozen(gear)) return sleepIfAtRest(world, gear);
    const arming = armWhenDue(world, gear);
    if (!(gear.state & State.Attacking)) watch(world, gear, arming);
    else if (gear.timer > 0) gear.timer--;
    else detonate(world, gear);
  },
};

export const stickyMine: Weapon = {
  ammo: Ammo.SMine,
  title: 'Sticky mine',
  slot: 5,
  doc: 'Two thrown mines that cling to what they hit, and go off half a second after a hog comes near.',
  aimed: true,
  charged: true,
  droppable: true,
  shots: 2,
  rapid: true,
  retreatTicks: 5000,
  fire: (world, hog, shot) => hurl(world, GearType.SMine, hog, shot, JUST_LAID),
};
