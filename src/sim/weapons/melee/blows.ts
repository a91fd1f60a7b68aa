import { pixel } from '../../gears/collision.js';
import { launch } from '../../gears/flight.js';
import { dig, shove } from '../../gears/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { finishesAttack } from '../../hogs/attack.js';
import { box } from '../../land/shapes.js';
import { Ammo, GearType, State } from '../../names.js';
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

const LEAP_SPEED = 0.3;
const PUNCH_STRENGTH = 0.4;

/** Rises with its hog, cutting a shaft, until the leap has spent itself. */
export const risingFist: GearKind = {
  type: GearType.FirePunch,
  defaults: { radius: 15, boom: 30, timer: 3000, tag: 500 },
  removed: finishesAttack(Ammo.FirePunch),
  step(world, gear) {
    const hog = world.gears.byId.get(gear.owner);
    if (!hog || hog.dy >= 0 || hog.state & State.Drowning) return world.removeGear(gear);
    [gear.x, gear.y] = [hog.x, hog.y];
    const [x, y] = [pixel(hog.x), pixel(hog.y)];
    dig(world, box(x - hog.radius, y - hog.radius - 3, x + hog.radius, y - hog.radius), hog, hog.radius + 3);
    shove(world, gear, gear.dx * PUNCH_STRENGTH, gear.dy * PUNCH_STRENGTH);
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
    launch(world, hog, 0, -LEAP_SPEED);
    world.addGear(GearType.FirePunch, { x: hog.x + side * 10, y: hog.y, dx: side * 0.45, dy: -0.9 });
  },
};
