import { fly, sleepIfAtRest } from '../gears/flight.js';
import { detonate } from '../gears/impact.js';
import type { GearKind } from '../gears/kind.js';
import { Ammo, GearType, State } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import type { Weapon } from './weapon.js';

const HAND_PX = 7;
const TRIGGER_ACROSS_PX = 46;
const TRIGGER_DOWN_PX = 32;

function dropped(ammo: number, type: number, speed: number): Weapon {
  return {
    ammo,
    inAir: true,
    retreatTicks: 5000,
    fire: (world, hog, { side }) =>
      world.addGear(type, { x: hog.x + side * HAND_PX, y: hog.y, dx: side * speed }),
  };
}

export const dynamiteStick: GearKind = {
  type: GearType.Dynamite,
  defaults: { radius: 3, elasticity: 0.55, friction: 0.03, density: 2, boom: 75, timer: 5000 },
  step(world, gear) {
    if (!fly(world, gear)) return;
    if (gear.timer <= 0) detonate(world, gear);
    else gear.timer--;
  },
};

export const dynamite = dropped(Ammo.Dynamite, GearType.Dynamite, 0.03);

function hogIsNear(world: World, gear: Gear): boolean {
  return world.gears.hogs.some((hog) => {
    const [across, down] = [(hog.x - gear.x) / TRIGGER_ACROSS_PX, (hog.y - gear.y) / TRIGGER_DOWN_PX];
    return across * across + down * down < 1 && !(hog.state & State.Drowning);
  });
}

/** tmpFlag means armed, Attacking means set off, and a mine without health is a dud. */
export const laidMine: GearKind = {
  type: GearType.Mine,
  defaults: { radius: 2, elasticity: 0.55, friction: 0.995, boom: 50, health: 10 },
  obstacle: true,
  pushable: true,
  sensesHogs: true,
  init(world, gear) {
    const fuseTicks = world.rules.mineFuseTicks;
    gear.timer ||= fuseTicks < 0 ? world.random.below(51) * 100 : fuseTicks;
    gear.state |= State.Moving;
  },
  step(world, gear) {
    if (!fly(world, gear)) return;
    if (world.turn.clockTicks === 0) gear.state |= State.tmpFlag;
    if (gear.state & State.Attacking) {
      if (gear.timer > 0) gear.timer--;
      else if (world.random.below(100) >= world.rules.dudPercent) detonate(world, gear);
      else [gear.health, gear.state] = [0, gear.state & ~State.Attacking];
    } else if (gear.state & State.tmpFlag && gear.health > 0 && hogIsNear(world, gear)) {
      gear.state |= State.Attacking;
    } else {
      sleepIfAtRest(world, gear);
    }
  },
};

export const mine = dropped(Ammo.Mine, GearType.Mine, 0.02);
