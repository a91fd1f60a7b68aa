import { lengthOf } from '../../angles.js';
import { coarseDirection } from '../../fixed-point.js';
import { crossBoundaries } from '../../physics/boundaries.js';
import { UNTIL_STRUCK } from '../../physics/coasting.js';
import { isBlocked, pixel, touchesAhead } from '../../physics/collision.js';
import { flyUntilStruck, windOn } from '../../physics/flight.js';
import { burnFuse, detonate, dig } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { shiftRay } from '../../physics/ray.js';
import { meetWater } from '../../physics/water.js';
import { tunnel } from '../../land/shapes.js';
import { Ammo, GearType, Obstacle, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { lobbed } from './lobbed.js';

/** In the land its velocity has this length, and is one step. */
const STEP_PX = 0.5;
const TICKS_PER_STEP = 10;
const FIRST_BITE_STEPS = 3;
const TUNNEL = { steps: 3, halfWidthSteps: 6 };
const STRIKE_BLAST_PX = 30;

function meetsGear(world: World, gear: Gear): boolean {
  const [x, y, half] = [pixel(gear.x), pixel(gear.y), gear.radius];
  return isBlocked(world, gear.mask & ~Obstacle.land, gear, x - half, y - half, x + half, y + half);
}

function descend(world: World, gear: Gear): void {
  const { x, y, dy } = gear;
  const dx = gear.dx + windOn(world, gear);
  if (!flyUntilStruck(world, gear)) {
    if (gear.pos !== 0 && world.gears.has(gear)) burnFuse(world, gear);
    return;
  }
  const speed = lengthOf(dx, dy);
  [gear.x, gear.y] = [x, y];
  if (speed === 0 || !(gear.state & State.Collision) || meetsGear(world, gear)) return detonate(world, gear);
  const along = coarseDirection(dx, dy);
  [gear.dx, gear.dy] = [along.x * STEP_PX, along.y * STEP_PX];
  shiftRay(gear, FIRST_BITE_STEPS);
  gear.state |= State.Moving;
  gear.pos = gear.progress = 1;
  bore(world, gear);
}

function bore(world: World, gear: Gear): void {
  if (gear.timer <= 0) return detonate(world, gear);
  if (gear.timer-- % TICKS_PER_STEP !== 0) return;
  dig(world, tunnel(gear, gear, TUNNEL.steps, TUNNEL.halfWidthSteps), gear, TUNNEL.halfWidthSteps, true);
  shiftRay(gear, 1);
  crossBoundaries(world, gear);
  if (meetWater(world, gear)) return;
  if (meetsGear(world, gear) || world.land.isHardAt(pixel(gear.x), pixel(gear.y)))
    return detonate(world, gear);
  if (touchesAhead(world, gear)) return;
  if (gear.state & State.tmpFlag) gear.progress = 0;
  else detonate(world, gear);
}

/**
 * Its pos is 1 once it has met land, which lights its fuse, and its `progress` is 1 while it bores.
 * With tmpFlag it is from a drill strike: it is weaker, ignores the wind, and falls on when it comes
 * out of the land.
 */
export const drillBit: GearKind = {
  type: GearType.Drill,
  defaults: { radius: 4, advBounce: 1, elasticity: 0.8, friction: 0.8, boom: 50 },
  windborne: (gear) => !(gear.state & State.tmpFlag),
  init(_, gear) {
    gear.timer ||= 5000;
    if (gear.state & State.tmpFlag) gear.boom = STRIKE_BLAST_PX;
  },
  step(world, gear) {
    if (gear.progress > 0) bore(world, gear);
    else descend(world, gear);
  },
  coasting: {
    ticks(world, gear, limit) {
      if (gear.progress > 0) return gear.timer % TICKS_PER_STEP;
      return UNTIL_STRUCK.ticks(world, gear, gear.pos === 0 ? limit : Math.min(limit, gear.timer - 1));
    },
    pass(world, gear, ticks) {
      if (gear.pos !== 0 || gear.progress > 0) gear.timer -= ticks;
      if (gear.progress <= 0) UNTIL_STRUCK.pass(world, gear, ticks);
    },
  },
};

export const drill = lobbed(GearType.Drill, {
  ammo: Ammo.Drill,
  title: 'Drill rocket',
  slot: 1,
  doc: 'A shell that bores into the land, and goes off after 5 seconds or when it comes out.',
});
