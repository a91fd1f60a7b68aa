import { crossBoundaries } from '../../gears/boundaries.js';
import { isSupported, touchesEnd, touchesSide } from '../../gears/collision.js';
import { launch } from '../../gears/flight.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { finishAttack } from '../../hogs/attack.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { heldDirection } from '../../hogs/steering.js';
import { Ammo, GearType, Message, State } from '../../names.js';
import type { Weapon } from '../weapon.js';

/** The hog's speed is what gravity and wind would give it in this many ticks. */
const SINK_TICKS = 100;
const SINK_CHANGE_TICKS = 40;
const DRIFT_TICKS = 200;
const STEER_SPEED = 0.02;
/** Just short of a fall that hurts. */
const OPENS_AT_SPEED = 0.39;

export const canopy: GearKind = {
  type: GearType.Parachute,
  defaults: {},
  step: vanish,
  control: {
    carriesHog: true,
    dropsWeapons: true,
    step(world, gear, hog) {
      gear.timer++;
      if (hog.message & Message.Attack || isSupported(world, hog)) return endControl(world);
      const { wind, gravity } = world.environment;
      const keys = heldDirection(hog);
      const drift = wind * DRIFT_TICKS + keys.x * STEER_SPEED;
      if (keys.x !== 0) hog.facingLeft = keys.x < 0;
      if (!touchesSide(world, hog, drift < 0 ? -1 : 1)) hog.x += drift;
      if (gravity > 0 || !touchesEnd(world, hog, -1))
        hog.y += gravity * (SINK_TICKS + keys.y * SINK_CHANGE_TICKS);
      crossBoundaries(world, hog);
      [gear.x, gear.y] = [hog.x, hog.y];
    },
    release: (world, _, hog) => hog && launch(world, hog, 0, 0),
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
    hog.dx = hog.dy = 0;
    hog.state &= ~(State.Moving | State.HHJumping | State.HHHJump);
    takeControl(world, world.addGear(GearType.Parachute, { x: hog.x, y: hog.y }));
    finishAttack(world);
  },
};
