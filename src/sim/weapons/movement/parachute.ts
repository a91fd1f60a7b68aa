import { crossBoundaries } from '../../physics/boundaries.js';
import { isSupported, touchesEnd, touchesSide } from '../../physics/collision.js';
import { launch } from '../../physics/flight.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { finishAttack } from '../../hogs/attack.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { dropKeys, heldDirection } from '../../hogs/steering.js';
import { Ammo, GearType, Message, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

/** The hog's speed is what gravity and wind would give it in this many ticks. */
const SINK_TICKS = 100;
const SINK_CHANGE_TICKS = 40;
const DRIFT_TICKS = 200;
const STEER_SPEED = 0.02;
/** Just short of a fall that hurts. */
const OPENS_AT_SPEED = 0.39;

function glide(world: World, gear: Gear, hog: Hog): void {
  gear.timer++;
  if (gear.message & Message.Attack || isSupported(world, hog)) return endControl(world);
  const { wind, gravity } = world.environment;
  const keys = heldDirection(gear);
  hog.dx = wind * DRIFT_TICKS + keys.x * STEER_SPEED;
  hog.dy = gravity * (SINK_TICKS + keys.y * SINK_CHANGE_TICKS);
  if (keys.x !== 0) hog.facingLeft = keys.x < 0;
  hog.x += hog.dx;
  const side = hog.dx < 0 ? -1 : 1;
  if (hog.dx !== 0 && touchesSide(world, hog, side)) [hog.x, hog.dx] = [hog.x - side, 0];
  if (gravity > 0 || !touchesEnd(world, hog, -1)) hog.y += hog.dy;
  crossBoundaries(world, hog);
  [gear.x, gear.y] = [hog.x, hog.y];
}

export const canopy: GearKind = {
  type: GearType.Parachute,
  defaults: {},
  step: vanish,
  control: {
    carriesHog: true,
    dropsWeapons: true,
    hearsLate: true,
    step(world, gear, hog) {
      hog.state &= ~(State.Moving | State.HHJumping | State.HHHJump);
      glide(world, gear, hog);
    },
    release(world, _, hog) {
      if (!hog) return;
      dropKeys(hog);
      launch(world, hog, 0, 0);
    },
  },
};

export const parachute: Weapon = {
  ammo: Ammo.Parachute,
  title: 'Parachute',
  slot: 8,
  doc: 'Drifts down with the wind and the arrow keys, until attack closes it. In hand, it opens by itself before a fall can hurt.',
  utility: true,
  inAir: true,
  keepsTurn: true,
  finishedByGear: true,
  retreatTicks: 0,
  firesItself: (_, hog) => hog.dy > OPENS_AT_SPEED,
  fire(world, hog) {
    takeControl(world, world.addGear(GearType.Parachute, { x: hog.x, y: hog.y }));
    finishAttack(world);
  },
};
