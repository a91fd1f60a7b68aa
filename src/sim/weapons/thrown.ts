import { fly } from '../gears/flight.js';
import { detonate, explode } from '../gears/impact.js';
import type { GearKind } from '../gears/kind.js';
import { Ammo, Blast, GearType, State } from '../names.js';
import type { Gear, Hog } from '../state.js';
import type { World } from '../world.js';
import type { Shot, Weapon } from './weapon.js';

/** Full power is one pixel per tick. */
function hurl(world: World, type: number, hog: Hog, { aim, power }: Shot, values?: Partial<Gear>): void {
  const gear = world.addGear(type, { x: hog.x, y: hog.y, dx: aim.x * power, dy: aim.y * power, ...values });
  if (world.gears.has(gear)) world.environment.followed = gear.id;
}

export const shell: GearKind = {
  type: GearType.Shell,
  defaults: { radius: 4, elasticity: 0.8, friction: 0.8, boom: 50 },
  step(world, gear) {
    gear.dx += world.environment.wind;
    if (fly(world, gear) && gear.state & State.Collision) detonate(world, gear);
  },
};

export const bazooka: Weapon = {
  ammo: Ammo.Bazooka,
  aimed: true,
  charged: true,
  retreatTicks: 3000,
  fire: (world, hog, shot) => hurl(world, GearType.Shell, hog, shot),
};

export const thrownGrenade: GearKind = {
  type: GearType.Grenade,
  defaults: { radius: 5, elasticity: 0.8, friction: 0.8, density: 1.5, boom: 50, timer: 3000 },
  step(world, gear) {
    if (fly(world, gear) && --gear.timer <= 0) detonate(world, gear);
  },
};

export const grenade: Weapon = {
  ammo: Ammo.Grenade,
  aimed: true,
  charged: true,
  timed: true,
  retreatTicks: 3000,
  fire: (world, hog, shot) => hurl(world, GearType.Grenade, hog, shot, { timer: shot.fuseTicks }),
};

const BOUNCE_BLAST_PX = 20;

/** A bouncing bomb. With tmpFlag it also goes off, sparing the land, at every bounce. */
export const ball: GearKind = {
  type: GearType.Ball,
  defaults: { radius: 5, elasticity: 0.7, friction: 0.995, density: 1.5, boom: 40, timer: 5000 },
  step(world, gear) {
    if (!fly(world, gear)) return;
    if (--gear.timer <= 0) return detonate(world, gear);
    if (gear.state & State.Collision && gear.state & State.tmpFlag) {
      explode(world, gear, BOUNCE_BLAST_PX, Blast.DontDraw | Blast.NoGfx);
    }
  },
};
