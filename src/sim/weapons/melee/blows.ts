import { fixedPoint } from '../../fixed-point.js';
import { pixel } from '../../physics/collision.js';
import { gravityOn, launch } from '../../physics/flight.js';
import { shove } from '../../physics/impact.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { finishesAttack } from '../../hogs/attack.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { sideOf } from '../../hogs/steering.js';
import { Ammo, GearType } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import { burrow, LOOK_AHEAD_PX, withstands } from '../digging.js';
import type { Weapon } from '../weapon.js';

const SWING_HITS_AT_TICK = 150;
const SWING_TICKS = 450;
const SWING_STRENGTH = 1.15;

export const batSwing: GearKind = {
  type: GearType.Shover,
  defaults: { radius: 20, boom: 30, timer: 50 },
  removed: finishesAttack(Ammo.BaseballBat),
  step(world, gear) {
    gear.progress++;
    if (gear.progress === SWING_HITS_AT_TICK) {
      shove(world, gear, gear.dx * SWING_STRENGTH, gear.dy * SWING_STRENGTH);
    }
    if (gear.progress >= SWING_TICKS) world.removeGear(gear);
  },
};

export const bat: Weapon = {
  ammo: Ammo.BaseballBat,
  title: 'Baseball bat',
  slot: 4,
  doc: 'Does 30 damage, and sends its victims flying along the aim.',
  aimed: true,
  finishedByGear: true,
  retreatTicks: 5000,
  fire(world, hog, { aim, side }) {
    world.addGear(GearType.Shover, { x: hog.x + side * 10, y: hog.y, dx: aim.x / 2, dy: aim.y / 2 });
  },
};

const LEAP_SPEED = fixedPoint(0.3);
/** The gear's velocity is the way that it sends its victims. */
const PUNCH = { dx: fixedPoint(0.45), dy: -fixedPoint(0.9), strength: 40 * fixedPoint(0.01) };
const PX_PER_PUNCH = 2;

/** Cuts across the hog's width, some way below its middle. The thickness is in pixels, near enough. */
function cutAcross(world: World, hog: Hog, belowPx: number, thickness: number): void {
  const from = { x: hog.x - hog.radius, y: hog.y + belowPx };
  burrow(world, from, { x: 0.5, y: 0 }, 4 * hog.radius + 1, thickness);
}

function leap(world: World, gear: Gear, hog: Hog): void {
  [hog.dx, hog.dy] = [0, -LEAP_SPEED];
  Object.assign(gear, { x: hog.x, dx: sideOf(hog) * PUNCH.dx, dy: PUNCH.dy });
  cutAcross(world, hog, 1, 5);
}

function rise(world: World, gear: Gear, hog: Hog): void {
  if (pixel(hog.y) <= gear.tag - PX_PER_PUNCH) {
    [gear.tag, gear.y] = [pixel(hog.y), hog.y];
    cutAcross(world, hog, -1, 2);
    shove(world, gear, gear.dx * PUNCH.strength, gear.dy * PUNCH.strength);
  }
  hog.dy += gravityOn(world, hog);
  if (hog.dy >= 0 || --gear.timer <= 0) return endControl(world);
  if (!withstands(world, hog.x, hog.y + hog.dy - LOOK_AHEAD_PX)) hog.y += hog.dy;
}

/** Rises with its hog, cutting a shaft, until the leap has spent itself. Its tag is where it last struck. */
export const risingFist: GearKind = {
  type: GearType.FirePunch,
  defaults: { radius: 15, boom: 30, timer: 3000 },
  init: (_, gear) => void (gear.tag = pixel(gear.y)),
  step: vanish,
  control: {
    carriesHog: true,
    pausesClock: true,
    step: (world, gear, hog) => (gear.progress++ === 0 ? leap : rise)(world, gear, hog),
    release: (world, _, hog) => hog && launch(world, hog, hog.dx, hog.dy),
  },
};

export const firePunch: Weapon = {
  ammo: Ammo.FirePunch,
  title: 'Fire punch',
  slot: 4,
  doc: 'A leap that cuts through land and does 30 damage.',
  inAir: true,
  finishedByGear: true,
  retreatTicks: 3000,
  fire(world, hog, { side }) {
    const fist = { x: pixel(hog.x) + side * 10, y: pixel(hog.y) };
    takeControl(world, world.addGear(GearType.FirePunch, fist));
  },
};
