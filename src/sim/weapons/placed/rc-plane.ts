import { aimVector, ANGLE_LEVEL, angleFromUp, lengthOf } from '../../angles.js';
import { collectCratesAt } from '../../gears/crates.js';
import { sprayFire } from '../../gears/fire.js';
import { glideUntilStruck } from '../../physics/flight.js';
import { shatter } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { spawnPieces } from '../../gears/pieces.js';
import { takeControl } from '../../hogs/control.js';
import { Ammo, GearType, Message } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { hurl } from '../launch.js';
import type { Weapon } from '../weapon.js';

const SPEED = 0.25;
/** Angles per tick. */
const STEER_RATE = 3;
const DIVE_RATE = 1;
const FIRE = { pairs: 16, fanAngle: ANGLE_LEVEL };
/** More than wind can add to its speed in a tick. */
const LEAST_DEFLECTION = 0.005;
const FULL_TURN = 4 * ANGLE_LEVEL;

function turnClockwise(gear: Gear, angle: number): void {
  gear.angle = (gear.angle + angle) & (FULL_TURN - 1);
}

function burnUp(world: World, gear: Gear): void {
  sprayFire(world, gear, FIRE, (dx, dy) => [
    { dx, dy },
    { dx, dy: -dy },
  ]);
}

function step(world: World, gear: Gear): void {
  if (gear.timer > 0) gear.timer--;
  else turnClockwise(gear, gear.dx < 0 ? -DIVE_RATE : DIVE_RATE);
  const heading = aimVector(gear.angle & (FULL_TURN - 1), false);
  const [dx, dy] = [heading.x * SPEED, heading.y * SPEED];
  [gear.dx, gear.dy] = [dx, dy];
  if (glideUntilStruck(world, gear)) return shatter(world, gear, () => burnUp(world, gear));
  // Edges, rubber, portals and the water may have turned it.
  if (lengthOf(gear.dx - dx, gear.dy - dy) > LEAST_DEFLECTION)
    gear.angle = (angleFromUp(gear.dx, gear.dy) * (gear.dx < 0 ? -1 : 1)) & (FULL_TURN - 1);
}

/** Its angle is its heading, clockwise from up. Its timer is its fuel, and its health its bombs. */
export const modelPlane: GearKind = {
  type: GearType.RCPlane,
  defaults: { radius: 8, boom: 25, timer: 15000, health: 3 },
  step,
  control: {
    pausesClock: true,
    outlives: true,
    step(world, gear, hog) {
      const steer = hog.message & Message.Left ? -1 : hog.message & Message.Right ? 1 : 0;
      if (steer && gear.timer > 0) turnClockwise(gear, steer * STEER_RATE);
      if (hog.message & Message.Attack && gear.health > 0) {
        gear.health--;
        spawnPieces(world, gear, GearType.AirBomb, 1, () => ({ dx: gear.dx / 2, dy: gear.dy / 2 }));
      }
      hog.message &= ~Message.Attack;
      collectCratesAt(world, gear, hog);
      if (world.gears.has(gear)) step(world, gear);
    },
  },
};

export const rcPlane: Weapon = {
  ammo: Ammo.RCPlane,
  title: 'RC plane',
  slot: 5,
  doc: 'Left and right steer it for 15 seconds, and attack drops its 3 bombs. It collects crates.',
  aimed: true,
  finishedByGear: true,
  retreatTicks: 1750,
  fire(world, hog, shot) {
    const angle = (hog.angle * shot.side) & (FULL_TURN - 1);
    takeControl(world, hurl(world, GearType.RCPlane, hog, { ...shot, power: SPEED }, { angle }));
  },
};
