import { touchesEnd } from '../../physics/collision.js';
import { explode } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { relocate } from '../../physics/placement.js';
import { meetWater } from '../../physics/water.js';
import { finishAttack } from '../../hogs/attack.js';
import { takeControl } from '../../hogs/control.js';
import { Ammo, GearType, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

const START_Y = -1024;
const BOUNCES = 5;
const TOP_SPEED = 2;
/** It comes down whatever a script does to gravity. */
const LEAST_GRAVITY = 0.0001;
const LEG_PX = { across: 30, down: 40 };

function crash(world: World, gear: Gear): void {
  const { random } = world;
  const half = gear.boom >> 1;
  for (const side of [-1, 1]) {
    const leg = { x: gear.x + side * (LEG_PX.across + random.below(half)), y: gear.y + LEG_PX.down };
    explode(world, leg, half + random.below(half));
  }
  explode(world, gear, gear.boom + random.below(half));
}

/** Where the pianist waits, out of harm's way. */
const OFFSTAGE = { x: 0, y: 0 };

function takePianist(world: World): void {
  finishAttack(world);
  if (world.currentHog) world.removeGear(world.currentHog);
}

function step(world: World, gear: Gear): void {
  const spent = gear.progress >= BOUNCES;
  const gravity = Math.max(world.environment.gravity, LEAST_GRAVITY) * (spent ? 2 : 3);
  gear.dx = 0;
  gear.dy = Math.max(gear.dy + gravity, -TOP_SPEED);
  if (!spent) gear.dy = Math.min(gear.dy, TOP_SPEED);
  gear.state |= State.Moving;
  gear.y += gear.dy;
  if (meetWater(world, gear)) return takePianist(world);
  if (spent || gear.dy <= 0 || !touchesEnd(world, gear, 1)) return;
  gear.progress++;
  gear.dy = -gear.dy;
  crash(world, gear);
}

/** Its `progress` counts its bounces. After the last it falls through everything. */
export const fallingPiano: GearKind = {
  type: GearType.Piano,
  defaults: { radius: 32, density: 50, boom: 80 },
  step,
  control: { carriesHog: true, pausesClock: true, outlives: true, step, release: takePianist },
};

export const piano: Weapon = {
  ammo: Ammo.Piano,
  title: 'Piano strike',
  slot: 6,
  doc: 'A piano falls on the target and bounces five times, with three blasts each. The hog sinks with it.',
  differences: ['The slot keys play no notes, since hogstep has no sounds.'],
  finishedByGear: true,
  target: 'fires',
  needsSky: true,
  retreatTicks: 0,
  fire(world, hog, { target }) {
    const gear = world.addGear(GearType.Piano, { x: target!.x, y: START_Y, target });
    if (!world.gears.has(gear)) return;
    world.environment.followed = gear.id;
    relocate(world, hog, OFFSTAGE);
    takeControl(world, gear);
  },
};
