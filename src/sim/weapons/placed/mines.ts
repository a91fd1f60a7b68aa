import { fly, sleepIfAtRest } from '../../gears/flight.js';
import { isFrozen } from '../../gears/frost.js';
import { burnFuse, detonate } from '../../gears/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { Ammo, GearType, State } from '../../names.js';
import { hurl, lay } from '../launch.js';
import type { Weapon } from '../weapon.js';
import { armWhenDue, hogIsNear, JUST_LAID } from './arming.js';
import { cling, loose } from './clinging.js';

export const dynamiteStick: GearKind = {
  type: GearType.Dynamite,
  defaults: { radius: 3, elasticity: 0.55, friction: 0.03, density: 2, boom: 75, timer: 5000 },
  step(world, gear) {
    if (!fly(world, gear)) return;
    if (gear.timer <= 0) detonate(world, gear);
    else gear.timer--;
  },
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

/** tmpFlag means armed, Attacking means set off, and a mine without health is a dud. */
export const laidMine: GearKind = {
  type: GearType.Mine,
  details: fuseDetails,
  defaults: { radius: 2, elasticity: 0.55, friction: 0.995, boom: 50, health: 10 },
  obstacle: true,
  pushable: true,
  sensesHogs: true,
  freezable: true,
  init(world, gear) {
    const fuseTicks = world.rules.mineFuseTicks;
    gear.timer ||= fuseTicks < 0 ? world.random.below(51) * 100 : fuseTicks;
    gear.state |= State.Moving;
  },
  step(world, gear) {
    if (!fly(world, gear)) return;
    if (isFrozen(gear)) return sleepIfAtRest(world, gear);
    const arming = armWhenDue(world, gear);
    if (gear.state & State.Attacking) {
      if (gear.timer > 0) gear.timer--;
      else if (world.random.below(100) >= world.rules.dudPercent) detonate(world, gear);
      else [gear.health, gear.state] = [0, gear.state & ~State.Attacking];
    } else if (gear.state & State.tmpFlag && gear.health > 0 && hogIsNear(world, gear)) {
      gear.state |= State.Attacking;
    } else if (!arming) {
      sleepIfAtRest(world, gear);
    }
  },
};

export const mine: Weapon = {
  ammo: Ammo.Mine,
  title: 'Mine',
  slot: 5,
  doc: 'Arms itself when the turn ends, and goes off after a hog comes near.',
  inAir: true,
  droppable: true,
  bouncy: true,
  retreatTicks: 5000,
  fire: (world, hog, shot) => lay(world, GearType.Mine, hog, shot, 0.02, JUST_LAID),
};

/** Its states mean what a mine's do, but it is never a dud. */
export const stuckMine: GearKind = {
  type: GearType.SMine,
  details: fuseDetails,
  defaults: { radius: 2, elasticity: 0.55, friction: 0.995, density: 1.6, boom: 30, health: 10 },
  data: loose,
  obstacle: true,
  pushable: true,
  sensesHogs: true,
  init(_, gear) {
    gear.timer ||= 500;
    gear.state |= State.Moving;
  },
  step(world, gear) {
    if (!cling(world, gear, gear.radius + 1)) return;
    const arming = armWhenDue(world, gear);
    if (gear.state & State.Attacking) burnFuse(world, gear);
    else if (gear.state & State.tmpFlag && hogIsNear(world, gear)) gear.state |= State.Attacking;
    else if (!arming) sleepIfAtRest(world, gear);
  },
};

export const stickyMine: Weapon = {
  ammo: Ammo.SMine,
  title: 'Sticky mine',
  slot: 5,
  doc: 'Two thrown mines that cling to what they hit, and go off half a second after a hog comes near.',
  differences: ['The second can be thrown only when the first has come to rest.'],
  aimed: true,
  charged: true,
  droppable: true,
  shots: 2,
  retreatTicks: 5000,
  fire: (world, hog, shot) => hurl(world, GearType.SMine, hog, shot, JUST_LAID),
};
