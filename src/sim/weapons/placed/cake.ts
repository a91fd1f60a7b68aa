import type { Vector } from '../../angles.js';
import { crossBoundaries } from '../../physics/boundaries.js';
import {
  isSupported,
  noticeLeavingThrower,
  pixel,
  touchesEnd,
  touchesSide,
} from '../../physics/collision.js';
import { gravityOn, MAX_SPEED } from '../../physics/flight.js';
import { detonate } from '../../physics/impact.js';
import { dataOf, type GearKind } from '../../gears/kind.js';
import { meetWater } from '../../physics/water.js';
import { takeControl } from '../../hogs/control.js';
import { Ammo, GearType, Message, Obstacle } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

const STEPS = 2048;
const TICKS_PER_STEP = 7;
const RISING_TICKS = 700;
const SITTING_TICKS = 2943;
const TIMER_PER_STEP = 10;
/** After so many turns without a step along a surface, it has nothing to hold on to. */
const TURNS_TO_FALL = 4;
const FIRST_FALL_SPEED = 0.025;
/** A cake that finds no footing for this long gives up. */
const MAX_FALL_TICKS = 20000;
const HAND_PX = 3;

interface Walk {
  phase: 'new' | 'falling' | 'rising' | 'walking' | 'sitting';
  /** A unit step along one axis, or null until it first lands. */
  heading: Vector | null;
}

function enter(gear: Gear, phase: Walk['phase']): void {
  dataOf<Walk>(gear).phase = phase;
  gear.progress = 0;
}

/** A quarter turn towards (1) or away from (-1) what it walks on. */
function turned(gear: Gear, { x, y }: Vector, way: number): Vector {
  const sense = gear.facingLeft ? -way : way;
  return { x: -y * sense || 0, y: x * sense || 0 };
}

const touches = (world: World, gear: Gear, { x, y }: Vector) =>
  x === 0 ? touchesEnd(world, gear, y) : touchesSide(world, gear, x);

function advance(gear: Gear, { x, y }: Vector): void {
  gear.x += x;
  gear.y += y;
  gear.progress = 0;
}

/**
 * One pixel along the surface, be that a floor, a wall or a ceiling, and in the same step one more round a
 * corner that falls away. To turn at a wall takes only a tick.
 */
function followSurface(world: World, gear: Gear): void {
  const walk = dataOf<Walk>(gear);
  const heading = walk.heading!;
  const underfoot = turned(gear, heading, 1);
  world.gears.unsettle(gear);
  if (touches(world, gear, heading)) {
    walk.heading = turned(gear, heading, -1);
  } else {
    if (touches(world, gear, underfoot)) gear.wdTimer = 0;
    advance(gear, heading);
    if (!touches(world, gear, underfoot)) advance(gear, (walk.heading = underfoot));
  }
  if (walk.heading !== heading && ++gear.wdTimer >= TURNS_TO_FALL) enter(gear, 'falling');
  crossBoundaries(world, gear);
  meetWater(world, gear);
}

function fall(world: World, gear: Gear): void {
  const walk = dataOf<Walk>(gear);
  world.gears.unsettle(gear);
  gear.dy = Math.min(gear.dy + gravityOn(world, gear), MAX_SPEED);
  if (gear.progress > MAX_FALL_TICKS) {
    enter(gear, 'sitting');
  } else if (!isSupported(world, gear)) {
    gear.y += gear.dy;
    crossBoundaries(world, gear);
    meetWater(world, gear);
  } else if (walk.heading) {
    if (gear.progress === 1) return;
    gear.health = Math.max(gear.health - 1, 1);
    enter(gear, 'walking');
  } else {
    walk.heading = { x: gear.facingLeft ? -1 : 1, y: 0 };
    enter(gear, 'rising');
  }
}

function step(world: World, gear: Gear): void {
  const { phase } = dataOf<Walk>(gear);
  gear.progress++;
  noticeLeavingThrower(world, gear);
  if (phase === 'new') {
    gear.dy = FIRST_FALL_SPEED;
    enter(gear, 'falling');
  } else if (phase === 'falling') {
    fall(world, gear);
  } else if (phase === 'rising') {
    if (gear.progress >= RISING_TICKS) enter(gear, 'walking');
  } else if (phase === 'sitting') {
    if (gear.progress >= SITTING_TICKS) detonate(world, gear);
  } else if (gear.progress >= TICKS_PER_STEP) {
    gear.timer = --gear.health * TIMER_PER_STEP;
    if (gear.health <= 0) enter(gear, 'sitting');
    else followSurface(world, gear);
  }
}

/**
 * Its health is the number of steps left in it, and its wdTimer the number of turns that it has just made.
 * Turns don't wait for one that a script gave more steps.
 */
export const walkingCake: GearKind = {
  type: GearType.Cake,
  defaults: { radius: 7, boom: 75, health: STEPS, angle: 1 },
  data: (): Walk => ({ phase: 'new', heading: null }),
  init(_, gear) {
    gear.facingLeft ||= gear.dx < 0;
    gear.mask &= ~Obstacle.crateOrCurrentHog;
  },
  inBackground: (_, gear) => gear.health > STEPS,
  step,
  control: {
    pausesClock: true,
    outlives: true,
    step(world, gear, hog) {
      if (hog.message & Message.Attack && dataOf<Walk>(gear).phase === 'walking') enter(gear, 'sitting');
      step(world, gear);
    },
  },
  details: (_, gear) => ({ phase: dataOf<Walk>(gear).phase }),
};

export const cake: Weapon = {
  ammo: Ammo.Cake,
  title: 'Cake',
  slot: 5,
  doc: 'Walks along floors, walls and ceilings for 14 seconds or until you attack again, then blows up.',
  finishedByGear: true,
  retreatTicks: 0,
  fire(world, { x, y, facingLeft }, { side }) {
    const gear = world.addGear(GearType.Cake, { x: pixel(x) + side * HAND_PX, y: pixel(y), facingLeft });
    world.environment.followed = gear.id;
    takeControl(world, gear);
  },
};
