import { fixedPoint } from '../../fixed-point.js';
import { crossBoundaries } from '../../physics/boundaries.js';
import { explode, shove } from '../../physics/impact.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { sideOf } from '../../hogs/steering.js';
import { Ammo, GearType, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import { burrow } from '../digging.js';
import type { Weapon } from '../weapon.js';

const WIND_UP_TICKS = 551;
const HEALTH_PER_PX = 4;
const TICKS_PER_BLOW = 4;
/** The gear's velocity is the way that it sends its victims. */
const BLOW = { dx: fixedPoint(0.45), dy: -fixedPoint(0.9), strength: 40 * fixedPoint(0.01) };
/** These count in the hog's velocity, which is half a pixel. */
const TUNNEL = { behind: 10, steps: 39, halfWidth: 25 };
const RAISED_PX = 2;

function blowUp(world: World, gear: Gear, hog: Hog): void {
  explode(world, gear, gear.boom);
  endControl(world);
  world.removeGear(hog);
}

function cut(world: World, { x, y, dx, dy }: Hog): void {
  const from = { x: x - dx * TUNNEL.behind, y: y - dy * TUNNEL.behind - RAISED_PX * (1 - Math.abs(dy)) };
  burrow(world, from, { x: dx, y: dy }, TUNNEL.steps, TUNNEL.halfWidth);
}

function charge(world: World, gear: Gear, hog: Hog): void {
  hog.state |= State.NoDamage;
  hog.x += 2 * hog.dx;
  hog.y += 2 * hog.dy;
  crossBoundaries(world, hog);
  [gear.x, gear.y] = [hog.x, hog.y];
  if ((gear.progress - WIND_UP_TICKS) % TICKS_PER_BLOW === 0) {
    shove(world, gear, gear.dx * BLOW.strength, gear.dy * BLOW.strength);
    cut(world, hog);
  }
  if (gear.health < HEALTH_PER_PX) blowUp(world, gear, hog);
  else gear.health -= HEALTH_PER_PX;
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
      if (gear.progress++ === 0) {
        [hog.dx, hog.dy] = [gear.dx, gear.dy];
        [gear.dx, gear.dy] = [sideOf(hog) * BLOW.dx, BLOW.dy];
      } else if (gear.progress > WIND_UP_TICKS) {
        charge(world, gear, hog);
      }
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
