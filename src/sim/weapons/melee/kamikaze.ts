import { crossBoundaries } from '../../gears/boundaries.js';
import { pixel } from '../../gears/collision.js';
import { dig, explode, shove } from '../../gears/impact.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { disc } from '../../land/shapes.js';
import { Ammo, GearType, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

const WIND_UP_TICKS = 552;
const HEALTH_PER_PX = 4;
const TUNNEL_RADIUS_PX = 11;
const KICK = { dx: 0.18, dy: -0.36 };

function blowUp(world: World, gear: Gear, hog: Hog): void {
  explode(world, gear, gear.boom);
  endControl(world);
  world.removeGear(hog);
}

function charge(world: World, gear: Gear, hog: Hog): void {
  // Its velocity is half a unit along the aim, and it flies a pixel in a tick.
  gear.x += 2 * gear.dx;
  gear.y += 2 * gear.dy;
  crossBoundaries(world, gear);
  [hog.x, hog.y] = [gear.x, gear.y];
  const [x, y] = [pixel(gear.x), pixel(gear.y)];
  shove(world, gear, hog.facingLeft ? -KICK.dx : KICK.dx, KICK.dy);
  dig(world, disc(x, y, TUNNEL_RADIUS_PX), gear, TUNNEL_RADIUS_PX);
  gear.health -= HEALTH_PER_PX;
  if (gear.health <= 0) blowUp(world, gear, hog);
}

/** Its health is the distance left, in quarters of a pixel. */
export const kamikazeRun: GearKind = {
  type: GearType.Kamikaze,
  defaults: { radius: 20, boom: 30, health: 2048 },
  step: vanish,
  control: {
    carriesHog: true,
    pausesClock: true,
    step(world, gear, hog) {
      hog.dx = hog.dy = 0;
      hog.state |= State.NoDamage;
      if (++gear.progress > WIND_UP_TICKS) charge(world, gear, hog);
    },
    release(_world, _gear, hog) {
      if (hog) hog.state &= ~State.NoDamage;
    },
  },
};

export const kamikaze: Weapon = {
  ammo: Ammo.Kamikaze,
  title: 'Kamikaze',
  slot: 4,
  doc: 'The hog flies 512 pixels along its aim through land, does 30 damage to all in its way, and blows up.',
  aimed: true,
  inAir: true,
  finishedByGear: true,
  alwaysEndsTurn: true,
  retreatTicks: 0,
  fire(world, { x, y }, { aim }) {
    takeControl(world, world.addGear(GearType.Kamikaze, { x, y, dx: aim.x / 2, dy: aim.y / 2 }));
  },
};
