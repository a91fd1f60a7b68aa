import { fixedPoint } from '../../fixed-point.js';
import { meetEdge } from '../../physics/boundaries.js';
import { isSupported, pixel } from '../../physics/collision.js';
import { gravityOn, MAX_SPEED } from '../../physics/flight.js';
import { dig, explode } from '../../physics/impact.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { haltSideways } from '../../hogs/motion.js';
import { heldDirection } from '../../hogs/steering.js';
import { disc, box, union } from '../../land/shapes.js';
import { Ammo, Blast, GearType, Message, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import { LOOK_AHEAD_PX, withstands } from '../digging.js';
import type { Weapon } from '../weapon.js';

const TICKS_PER_BLOW = 33;
const BLOW_BELOW_PX = 7;
const TICKS_PER_BITE = 47;
const BITE = { downPx: fixedPoint(1.9), acrossPx: fixedPoint(0.3), radiusPx: 3 };
/** The room for the hog itself is cut in slices this far apart. */
const SLICE_GAP_PX = 2;

function strike(world: World, gear: Gear, hog: Hog): void {
  const spared = hog.state & State.NoDamage;
  hog.state |= State.NoDamage;
  explode(world, { x: gear.x, y: gear.y + BLOW_BELOW_PX }, gear.boom, Blast.DontDraw | Blast.NoGfx);
  if (!spared) hog.state &= ~State.NoDamage;
}

/** Cuts a slice with round ends, each of which is a pixel longer or not, by chance. */
function slice(world: World, gear: Gear, y: number): void {
  const [x, r] = [pixel(gear.x), BITE.radiusPx];
  const left = x - gear.radius - world.random.below(2);
  const right = x + gear.radius + world.random.below(2);
  const shape = union(disc(left, y, r), box(left, y - r, right, y + r), disc(right, y, r));
  dig(world, shape, { x, y }, gear.radius + r + 1, true);
}

/** Cuts a slice from under the hog, and moves into it unless the land has withstood that. */
function bite(world: World, gear: Gear): void {
  slice(world, gear, pixel(gear.y) + BITE.radiusPx);
  const ahead = gear.x + gear.dx + (gear.dx < 0 ? -LOOK_AHEAD_PX : LOOK_AHEAD_PX);
  if (withstands(world, ahead, gear.y + BITE.downPx)) return;
  gear.x += gear.dx;
  gear.y += BITE.downPx;
}

function drop(world: World, gear: Gear, hog: Hog): void {
  const speed = Math.min(gear.dy + gravityOn(world, gear), MAX_SPEED);
  if (isSupported(world, gear)) {
    gear.dy = hog.dy = 0;
    haltSideways(hog);
  } else if (!world.land.blocksAt(pixel(gear.x), pixel(gear.y + speed))) {
    gear.dy = speed;
    gear.y += speed;
  }
  gear.x += hog.dx;
  meetEdge(world, gear);
  if (!world.land.blocksAt(pixel(gear.x), pixel(gear.y) - hog.radius))
    [hog.x, hog.y] = [gear.x, gear.y - hog.radius];
}

function work(world: World, gear: Gear, hog: Hog): void {
  if (--gear.timer <= 0) return endControl(world);
  if (gear.timer % TICKS_PER_BLOW === 0) strike(world, gear, hog);
  if (gear.timer % TICKS_PER_BITE === 0) bite(world, gear);
  drop(world, gear, hog);
  if (gear.message & Message.Attack) gear.timer = 1;
  gear.dx = heldDirection(gear).x * BITE.acrossPx;
}

/** It is at the hog's feet. */
export const hammerBit: GearKind = {
  type: GearType.PickHammer,
  defaults: { radius: 10, boom: 6, timer: 4000 },
  step: vanish,
  control: {
    carriesHog: true,
    pausesClock: true,
    hearsLate: true,
    step(world, gear, hog) {
      if (gear.progress++ > 0) return work(world, gear, hog);
      for (let up = 2 * hog.radius; up > 0; up -= SLICE_GAP_PX) slice(world, gear, pixel(gear.y) - up);
      gear.dy = hog.dy;
    },
  },
  details: (_, gear) => ({ hog: gear.owner }),
};

export const pickhammer: Weapon = {
  ammo: Ammo.PickHammer,
  title: 'Pickhammer',
  slot: 7,
  doc: 'Digs down for 4 seconds, or until attack, and batters what is underfoot. Left and right slant the shaft. It also breaks a fall.',
  inAir: true,
  finishedByGear: true,
  retreatTicks: 0,
  fire(world, hog) {
    takeControl(world, world.addGear(GearType.PickHammer, { x: pixel(hog.x), y: pixel(hog.y) + hog.radius }));
  },
};
