import { aimVector } from '../../angles.js';
import { isSupported, pixel } from '../../gears/collision.js';
import { dig, shove } from '../../gears/impact.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { tumble } from '../../hogs/motion.js';
import { isRooted, stepForward, TICKS_PER_STEP, turnAim } from '../../hogs/steering.js';
import { bar } from '../../land/shapes.js';
import { Ammo, GearType, Message, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

const AIM_LIMITS = [804, 1327] as const;
const STEPS_PER_BURN = 7;
const FLAME_PX = 7.5;
const PUSH_SPEED = 0.075;
const TUNNEL = { halfWidthPx: 13, aheadPx: 26, raisedPx: 4 };

function cut(world: World, hog: Hog): void {
  const aim = aimVector(hog.angle, hog.facingLeft);
  const along = (px: number) => ({
    x: pixel(hog.x) + aim.x * px,
    y: pixel(hog.y) + aim.y * px - TUNNEL.raisedPx,
  });
  const shape = bar(along(0), along(TUNNEL.aheadPx), TUNNEL.halfWidthPx);
  dig(world, shape, hog, TUNNEL.aheadPx + TUNNEL.halfWidthPx + TUNNEL.raisedPx);
}

function advance(world: World, gear: Gear, hog: Hog): void {
  if (!(hog.state & State.Moving) && !isRooted(hog)) stepForward(world, hog);
  const aim = aimVector(hog.angle, hog.facingLeft);
  [gear.x, gear.y] = [hog.x + aim.x * FLAME_PX, hog.y + aim.y * FLAME_PX];
  [gear.dx, gear.dy] = [aim.x / 2, aim.y / 2];
  if (++gear.progress % STEPS_PER_BURN !== 0) return;
  cut(world, hog);
  shove(world, gear, aim.x * PUSH_SPEED, aim.y * PUSH_SPEED);
}

/** Its `progress` counts the hog's steps. */
export const torchFlame: GearKind = {
  type: GearType.BlowTorch,
  defaults: { radius: 15, boom: 2, timer: 7500 },
  step: vanish,
  control: {
    carriesHog: true,
    pausesClock: true,
    step(world, gear, hog) {
      if (--gear.timer <= 0 || hog.message & Message.Attack) return endControl(world);
      turnAim(world, hog, AIM_LIMITS);
      if (gear.timer % TICKS_PER_STEP === 0) advance(world, gear, hog);
      if (hog.state & State.Moving || !isSupported(world, hog)) tumble(world, hog);
    },
  },
  details: (_, gear) => ({ hog: gear.owner }),
};

export const blowtorch: Weapon = {
  ammo: Ammo.BlowTorch,
  title: 'Blowtorch',
  slot: 7,
  doc: 'Cuts a tunnel for 7.5 seconds, or until attack. Up and down steer it. It pushes hogs along, for 2 damage each time.',
  aimed: true,
  aimLimits: AIM_LIMITS,
  finishedByGear: true,
  retreatTicks: 3000,
  fire(world, hog, { aim }) {
    cut(world, hog);
    const values = { x: hog.x, y: hog.y, dx: aim.x / 2, dy: aim.y / 2 };
    takeControl(world, world.addGear(GearType.BlowTorch, values));
  },
};
