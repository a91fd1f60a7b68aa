import type { GearKind } from '../../gears/kind.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { limitAim } from '../../hogs/steering.js';
import { Ammo, GearType, Message, State } from '../../names.js';
import { shoot } from '../launch.js';
import type { Weapon } from '../weapon.js';
import { followAim } from './aiming.js';
import { pierce } from './firearms.js';

/** The boom that does a point of damage for each tick of flight. */
const BOOM_PER_POINT = 100000;
const RAISED_ANGLE = 32;
/** The aim sinks and rises with the clock of the match, whenever the rifle was raised. */
const SWAY = { ticks: 4096, ticksPerStep: 32 };

/** Waits in the rifle while the hog aims. The state Animation means fired, and its timer counts its flight. */
export const sniperShot: GearKind = {
  type: GearType.SniperRifleShot,
  defaults: { radius: 1, boom: BOOM_PER_POINT, health: 50 },
  step(world, shot) {
    shot.timer++;
    if (pierce(world, shot, Math.floor((shot.timer * shot.boom) / BOOM_PER_POINT))) world.removeGear(shot);
  },
  control: {
    outlives: true,
    step(world, shot, hog) {
      const { tick } = world.turn;
      if (shot.progress++ === 0) hog.angle -= RAISED_ANGLE;
      if (tick % SWAY.ticksPerStep === 0) hog.angle += tick % SWAY.ticks < SWAY.ticks / 2 ? 1 : -1;
      limitAim(world, hog);
      followAim(world, shot, hog, hog.radius);
      if (!(hog.message & Message.Attack)) return;
      shot.state |= State.Animation;
      endControl(world);
    },
    release(world, shot) {
      if (!(shot.state & State.Animation)) world.removeGear(shot);
    },
  },
};

export const sniperRifle: Weapon = {
  ammo: Ammo.SniperRifle,
  title: 'Sniper rifle',
  slot: 3,
  doc: 'Two shots. Attack raises the rifle, whose aim sways, and attack again fires: 1 damage for every 50 pixels.',
  aimed: true,
  shots: 2,
  finishedByGear: true,
  retreatTicks: 3000,
  fire: (world, hog, shot) =>
    takeControl(world, shoot(world, GearType.SniperRifleShot, hog, shot, hog.radius)),
};
