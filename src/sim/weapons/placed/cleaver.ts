import type { Vector } from '../../angles.js';
import { sleepIfAtRest } from '../../physics/flight.js';
import { dent, ram } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { Ammo, GearType, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { hurl } from '../launch.js';
import type { Weapon } from '../weapon.js';
import { hogIsNear } from './arming.js';
import { cling, loose } from './clinging.js';

const BLADE_PX = 7;
/** Once it is stuck, hogs can stand on its handle. */
const HANDLE_PX = 16;
const HOG_CLEARANCE_PX = 26;
const BOOM_UNIT = 10000;
const KICK_SHARE = 0.02;

function cut(world: World, gear: Gear, { x, y }: Vector, reboundTo: Vector): void {
  const force = ((Math.abs(x) + Math.abs(y)) * gear.boom) / BOOM_UNIT;
  const damage = Math.floor(force * force);
  if (damage > 0) ram(world, gear, damage, x * KICK_SHARE, y * KICK_SHARE);
  Object.assign(gear, reboundTo);
}

export const blade: GearKind = {
  type: GearType.Knife,
  defaults: {
    radius: BLADE_PX,
    advBounce: 1,
    elasticity: 0.8,
    friction: 0.8,
    density: 4,
    boom: 4 * BOOM_UNIT,
  },
  data: loose,
  obstacle: true,
  pushable: true,
  hurt: dent,
  step(world, gear) {
    if (!gear.settled) gear.radius = BLADE_PX;
    if (!cling(world, gear, HANDLE_PX, (velocity, reboundTo) => cut(world, gear, velocity, reboundTo)))
      return;
    // The handle must not close round a hog, which could then never move.
    const free = !gear.settled && !(gear.state & State.Moving);
    if (free && !hogIsNear(world, gear, HOG_CLEARANCE_PX, HOG_CLEARANCE_PX)) gear.radius = HANDLE_PX;
    sleepIfAtRest(world, gear);
  },
};

export const cleaver: Weapon = {
  ammo: Ammo.Knife,
  title: 'Cleaver',
  slot: 1,
  doc: 'Two blades that cut deeper the faster they fly, and stick in the land as footholds.',
  aimed: true,
  charged: true,
  droppable: true,
  shots: 2,
  rapid: true,
  retreatTicks: 3000,
  fire: (world, hog, shot) => hurl(world, GearType.Knife, hog, shot),
};
