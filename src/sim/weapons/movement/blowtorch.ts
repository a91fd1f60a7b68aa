import { aimVector, type Vector } from '../../angles.js';
import { fixedPoint } from '../../fixed-point.js';
import { pixel } from '../../physics/collision.js';
import { shove } from '../../physics/impact.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { tumble } from '../../hogs/motion.js';
import { dropKeys, isRooted, stepForward, TICKS_PER_STEP, turnAim } from '../../hogs/steering.js';
import { Ammo, GearType, Message, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import { burrow, LOOK_AHEAD_PX, withstands } from '../digging.js';
import type { Weapon } from '../weapon.js';

const AIM_LIMITS = [804, 1327] as const;
/** The flame follows the aim once that has turned by more than this. */
const AIM_SLACK = 7;
const STEPS_PER_BURN = 7;
/** These lengths count in the flame's velocity, which is half a pixel. */
const FLAME_STEPS = 15;
const TUNNEL = { steps: 30, halfWidth: 25 };
const PUSH = 15 * fixedPoint(0.01);
/** The tunnel is cut above the hog's middle, and the more so the more level it is. */
const RAISED_PX = { always: 1, level: 3.5 };

const headingOf = (flame: Gear) => (flame.dx < 0 ? -1 : 1);

function point(flame: Gear, hog: Hog, left: boolean): void {
  const aim = aimVector(hog.angle, left);
  Object.assign(flame, { dx: aim.x / 2, dy: aim.y / 2, angle: hog.angle });
}

function cut(world: World, { dx, dy }: Gear, hog: Hog, x: number): void {
  const level = Math.abs(dx) / (Math.abs(dx) + Math.abs(dy) || 1);
  const from: Vector = { x, y: hog.y + dy * hog.radius - RAISED_PX.always - level * RAISED_PX.level };
  burrow(world, from, { x: dx, y: dy }, TUNNEL.steps, TUNNEL.halfWidth);
}

/** Where the hog can't walk on, it is pressed a pixel into what is ahead. */
function stride(world: World, flame: Gear, hog: Hog): void {
  const [side, before] = [headingOf(flame), pixel(hog.x)];
  const turns = hog.facingLeft !== side < 0;
  const isFree = () => !withstands(world, hog.x + side * LOOK_AHEAD_PX, hog.y);
  if (!isFree()) return;
  hog.facingLeft = side < 0;
  if (!turns && !isRooted(hog)) stepForward(world, hog);
  world.gears.unsettle(hog);
  if (pixel(hog.x) === before && isFree()) hog.x += side;
}

function burn(world: World, flame: Gear, hog: Hog): void {
  const [x, y] = [hog.x + flame.dx * FLAME_STEPS, hog.y + flame.dy * FLAME_STEPS];
  if (!withstands(world, x + headingOf(flame) * LOOK_AHEAD_PX, y)) [flame.x, flame.y] = [x, y];
  shove(world, flame, flame.dx * PUSH, flame.dy * PUSH);
}

function work(world: World, flame: Gear, hog: Hog): void {
  flame.timer--;
  turnAim(world, hog, AIM_LIMITS);
  const swerves = flame.progress === 1 || Math.abs(hog.angle - flame.angle) > AIM_SLACK;
  if (swerves) point(flame, hog, flame.dx < 0);
  if (hog.state & State.Moving) tumble(world, hog);
  const strides = flame.timer % TICKS_PER_STEP === 0;
  if (strides && !(hog.state & State.Moving)) stride(world, flame, hog);
  if (strides && ++flame.tag % STEPS_PER_BURN === 0) burn(world, flame, hog);
  if (strides || swerves) cut(world, flame, hog, hog.x + flame.dx * hog.radius);
  if (flame.timer <= 0 || hog.message & Message.Attack) endControl(world);
}

/** Its tag counts the hog's steps, and its angle is the aim that it last took up. */
export const torchFlame: GearKind = {
  type: GearType.BlowTorch,
  defaults: { radius: 15, boom: 2, timer: 7500 },
  step: vanish,
  control: {
    carriesHog: true,
    pausesClock: true,
    step(world, gear, hog) {
      if (gear.progress > 0) {
        work(world, gear, hog);
      } else {
        cut(world, gear, hog, hog.x);
        dropKeys(hog);
        hog.state |= State.NotKickable;
      }
      gear.progress++;
    },
    release(_world, _gear, hog) {
      if (!hog) return;
      dropKeys(hog);
      hog.state &= ~State.NotKickable;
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
    const values = { x: hog.x, y: hog.y, dx: aim.x / 2, dy: aim.y / 2 };
    takeControl(world, world.addGear(GearType.BlowTorch, values));
  },
};
