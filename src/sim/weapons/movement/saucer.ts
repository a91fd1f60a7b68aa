import { ANGLE_DOWN, clamp } from '../../angles.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { finishAttack } from '../../hogs/attack.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { tumble } from '../../hogs/motion.js';
import { dropKeys, heldDirection } from '../../hogs/steering.js';
import { Ammo, GearType, Message, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { Weapon } from '../weapon.js';
import { FULL_FUEL, hasLanded, takeOff, thrust, THRUST_KEYS } from './thrust.js';

const DEEPEST_DIVE_PX = 512;
/** A hog that rises or falls faster than this gets no hop. */
const HOPS_BELOW_SPEED = 0.1;

function board(gear: Gear, hog: Hog): void {
  hog.message &= ~(THRUST_KEYS | Message.Precise);
  if (Math.abs(hog.dy) >= HOPS_BELOW_SPEED) return;
  gear.state |= State.tmpFlag;
  takeOff(hog);
}

/** With tmpFlag it hovers at the top of its first hop, until a key is pressed. A push to the side only wakes it. */
export const flyingSaucer: GearKind = {
  type: GearType.Jetpack,
  defaults: { health: FULL_FUEL, damage: 100, state: State.Submersible },
  step: vanish,
  control: {
    carriesHog: true,
    dropsWeapons: true,
    launchesWeapons: true,
    hearsLate: true,
    step(world, gear, hog) {
      if (gear.progress++ === 0) return board(gear, hog);
      if (hog.message & Message.Precise) {
        hog.angle = clamp(hog.angle + heldDirection(hog).y, 0, ANGLE_DOWN);
      } else {
        const wakes = gear.state & State.tmpFlag && hog.message & THRUST_KEYS;
        if (wakes) gear.state &= ~State.tmpFlag;
        if (wakes) hog.message &= ~(Message.Left | Message.Right);
        thrust(world, gear, hog);
      }
      hog.state = (hog.state & ~State.Submersible) | (gear.state & State.Submersible) | State.Moving;
      if (!(gear.state & State.tmpFlag) || hog.dy < 0) tumble(world, hog);
      [gear.x, gear.y] = [hog.x, hog.y];
      const tooDeep = hog.y > world.environment.waterLine + DEEPEST_DIVE_PX;
      if (tooDeep || gear.message & Message.Attack || hasLanded(world, hog)) endControl(world);
    },
    release(_world, _gear, hog) {
      if (!hog) return;
      dropKeys(hog);
      hog.state &= ~State.Submersible;
    },
  },
  details: (_, gear) => ({ hog: gear.owner }),
};

export const saucer: Weapon = {
  ammo: Ammo.Jetpack,
  title: 'Flying saucer',
  slot: 8,
  doc: 'Each press of up, left or right burns fuel for a push, in the air or under water. Attack gets out. With precise held, up and down aim, and a long jump fires a droppable weapon at full power.',
  utility: true,
  inAir: true,
  keepsTurn: true,
  finishedByGear: true,
  retreatTicks: 0,
  fire(world, hog) {
    const gear = world.addGear(GearType.Jetpack, { x: hog.x, y: hog.y });
    takeControl(world, gear);
    finishAttack(world);
  },
};
