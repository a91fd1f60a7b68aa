import { aimVector } from '../../angles.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { spawnPieces } from '../../gears/pieces.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { aim } from '../../hogs/steering.js';
import { Ammo, GearType } from '../../names.js';
import type { Weapon } from '../weapon.js';

const TICKS_PER_BALL = 100;
const BALL_SPEED = 0.8;
const SPREAD_SPEED = 0.05;
const COLORS = 8;

export const ballStream: GearKind = {
  type: GearType.BallGun,
  defaults: { timer: 5001 },
  step: vanish,
  control: {
    pausesClock: true,
    step(world, gear, hog) {
      aim(world, hog);
      if (--gear.timer % TICKS_PER_BALL === 0) {
        const { x, y } = aimVector(hog.angle, hog.facingLeft);
        const stray = () => world.random.between(-SPREAD_SPEED, SPREAD_SPEED);
        spawnPieces(world, { x: hog.x, y: hog.y, owner: hog.id }, GearType.Ball, 1, () => ({
          dx: x * BALL_SPEED + stray(),
          dy: y * BALL_SPEED + stray(),
          tag: world.random.below(COLORS),
        }));
      }
      if (gear.timer <= 0) endControl(world);
    },
  },
};

export const ballgun: Weapon = {
  ammo: Ammo.Ballgun,
  title: 'Ballgun',
  slot: 5,
  doc: 'Fires 51 bouncing bombs in 5 seconds, while up and down still aim.',
  aimed: true,
  finishedByGear: true,
  retreatTicks: 0,
  fire: (world, { x, y }) => takeControl(world, world.addGear(GearType.BallGun, { x, y })),
};
