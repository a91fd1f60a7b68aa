import { fly } from '../../physics/flight.js';
import { detonate } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { tumble } from '../../hogs/motion.js';
import { sideOf } from '../../hogs/steering.js';
import { Ammo, Blast, GearType, Message, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';
import { FULL_FUEL, hasFuel, hasLanded, takeOff, thrust } from './thrust.js';

const ABOVE_HOG_PX = 32;
/** It flies in, and then waits a moment before it lifts the hog. */
const APPROACH_TICKS = 2000;
const ARRIVAL_TICKS = APPROACH_TICKS + 502;
const WINGBEAT_TICKS = 500;
const DEPARTURE_TICKS = 2000;

export const egg: GearKind = {
  type: GearType.Egg,
  defaults: { radius: 4, advBounce: 1, elasticity: 0.6, friction: 0.96, boom: 10, timer: 3000 },
  step(world, gear) {
    if (fly(world, gear) && gear.state & State.Collision) detonate(world, gear, Blast.Poisoned);
  },
};

function carry(world: World, gear: Gear, hog: Hog): void {
  gear.pos = hog.message & Message.Up ? WINGBEAT_TICKS : Math.max(gear.pos - 1, 0);
  thrust(world, gear, hog);
  if (hog.message & Message.Attack && gear.flightTicks > 0) {
    gear.flightTicks--;
    world.addGear(GearType.Egg, { x: hog.x, y: hog.y });
  }
  tumble(world, hog);
  if (!hasFuel(gear) || hasLanded(world, hog)) endControl(world);
}

function arrive(world: World, gear: Gear, hog: Hog): void {
  const approaches = ++gear.progress <= APPROACH_TICKS + 1;
  gear.timer = approaches ? gear.progress - 1 : ARRIVAL_TICKS - gear.progress;
  gear.state = approaches ? gear.state | State.Animation : gear.state & ~State.Animation;
  if (gear.progress === ARRIVAL_TICKS) takeOff(hog);
  else if (hog.state & State.Moving) tumble(world, hog);
}

function phaseOf(world: World, gear: Gear): string {
  if (world.pilot !== gear) return 'leaving';
  return gear.progress < ARRIVAL_TICKS ? 'arriving' : 'carrying';
}

/**
 * As in Hedgewars, its flight time counts its eggs, its tag is the way it faces, its pos counts a wingbeat down,
 * and its timer runs as it comes and goes.
 */
export const bird: GearKind = {
  type: GearType.Birdy,
  defaults: { radius: 16, health: FULL_FUEL, flightTicks: 2 },
  step(world, gear) {
    if (++gear.timer >= DEPARTURE_TICKS) world.removeGear(gear);
  },
  control: {
    carriesHog: true,
    outlives: true,
    step(world, gear, hog) {
      if (gear.progress >= ARRIVAL_TICKS) carry(world, gear, hog);
      else arrive(world, gear, hog);
      hog.message &= ~Message.Attack;
      Object.assign(gear, { x: hog.x, y: hog.y - ABOVE_HOG_PX, tag: sideOf(hog) });
    },
    release(_, gear) {
      gear.timer = 0;
      gear.state |= State.Animation | State.tmpFlag;
    },
  },
  details: (world, gear) => ({
    hog: gear.owner,
    phase: phaseOf(world, gear),
    eggs: gear.flightTicks,
    facingLeft: gear.tag < 0,
  }),
};

export const birdy: Weapon = {
  ammo: Ammo.Birdy,
  title: 'Birdy',
  slot: 8,
  doc: 'Carries the hog until it lands or the bird is spent. Each press of up, left or right is a flap, and attack lays one of two poisonous eggs.',
  finishedByGear: true,
  retreatTicks: 3000,
  fire: (world, { x, y }) => takeControl(world, world.addGear(GearType.Birdy, { x, y: y - ABOVE_HOG_PX })),
};
