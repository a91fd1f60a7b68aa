import type { Vector } from '../../angles.js';
import { crossBoundaries } from '../../gears/boundaries.js';
import { isBlocked, pixel } from '../../gears/collision.js';
import { fly } from '../../gears/flight.js';
import { detonate } from '../../gears/impact.js';
import { dataOf, type GearKind } from '../../gears/kind.js';
import { meetWater } from '../../gears/water.js';
import { takeControl } from '../../hogs/control.js';
import { Ammo, GearType, Message, Obstacle, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

const STEPS = 2048;
const TICKS_PER_STEP = 7;
const RISING_TICKS = 700;
const SITTING_TICKS = 2950;
const TIMER_PER_STEP = 10;
/** A cake that finds no footing for this long gives up. */
const MAX_FALL_TICKS = 20000;
const HAND_PX = 3;

interface Walk {
  phase: 'falling' | 'rising' | 'walking' | 'sitting';
  /** A unit step along one axis. */
  heading: Vector;
}

function enter(gear: Gear, phase: Walk['phase']): void {
  dataOf<Walk>(gear).phase = phase;
  gear.progress = 0;
}

/** A quarter turn towards (1) or away from (-1) what it walks on. */
function turned(gear: Gear, { x, y }: Vector, way: number): Vector {
  const sense = gear.facingLeft ? -way : way;
  return { x: -y * sense, y: x * sense };
}

function touches(world: World, gear: Gear, shift: Vector, marginPx = 0): boolean {
  const [x, y, half] = [pixel(gear.x) + shift.x, pixel(gear.y) + shift.y, gear.radius - 1 + marginPx];
  return isBlocked(world, gear.mask, gear, x - half, y - half, x + half, y + half);
}

/** One pixel along the surface, be that a floor, a wall or a ceiling. */
function followSurface(world: World, gear: Gear): void {
  const walk = dataOf<Walk>(gear);
  if (!touches(world, gear, { x: 0, y: 0 }, 1)) return enter(gear, 'falling');
  const { heading } = walk;
  const ways = [
    turned(gear, heading, 1),
    heading,
    turned(gear, heading, -1),
    { x: -heading.x, y: -heading.y },
  ];
  const way = ways.find((each) => !touches(world, gear, each));
  if (!way) return;
  world.gears.unsettle(gear);
  walk.heading = way;
  gear.x += way.x;
  gear.y += way.y;
  crossBoundaries(world, gear);
  meetWater(world, gear);
}

function fall(world: World, gear: Gear): void {
  gear.dx = 0;
  if (!fly(world, gear)) return;
  if (gear.progress > MAX_FALL_TICKS) return enter(gear, 'sitting');
  if (gear.state & State.Moving && !(gear.state & State.Collision)) return;
  gear.dx = gear.dy = 0;
  gear.state &= ~(State.Moving | State.Collision);
  dataOf<Walk>(gear).heading = { x: gear.facingLeft ? -1 : 1, y: 0 };
  enter(gear, 'rising');
}

function step(world: World, gear: Gear): void {
  const { phase } = dataOf<Walk>(gear);
  gear.progress++;
  if (phase === 'falling') {
    fall(world, gear);
  } else if (phase === 'rising') {
    if (gear.progress >= RISING_TICKS) enter(gear, 'walking');
  } else if (phase === 'sitting') {
    if (gear.progress >= SITTING_TICKS) detonate(world, gear);
  } else if (gear.progress % TICKS_PER_STEP === 0) {
    gear.timer = --gear.health * TIMER_PER_STEP;
    if (gear.health <= 0) enter(gear, 'sitting');
    else followSurface(world, gear);
  }
}

/** Its health is the number of steps left in it. Turns don't wait for one that a script gave more. */
export const walkingCake: GearKind = {
  type: GearType.Cake,
  defaults: { radius: 7, boom: 75, health: STEPS },
  data: (): Walk => ({ phase: 'falling', heading: { x: 1, y: 0 } }),
  init(_, gear) {
    gear.facingLeft ||= gear.dx < 0;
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
  differences: ['It walks through its own hog, crates, mines and barrels.'],
  finishedByGear: true,
  retreatTicks: 0,
  fire(world, { x, y, facingLeft }, { side }) {
    const mask = Obstacle.all & ~Obstacle.crateOrCurrentHog & ~Obstacle.object;
    const gear = world.addGear(GearType.Cake, { x: x + side * HAND_PX, y, facingLeft, mask });
    world.environment.followed = gear.id;
    takeControl(world, gear);
  },
};
