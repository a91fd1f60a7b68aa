import { lengthOf } from '../../angles.js';
import { crossBoundaries } from '../../gears/boundaries.js';
import { hasRange, UNTIL_STRUCK } from '../../gears/coasting.js';
import { isBlocked, pixel } from '../../gears/collision.js';
import { flyUntilStruck } from '../../gears/flight.js';
import { burnFuse, detonate, dig } from '../../gears/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { meetWater } from '../../gears/water.js';
import { disc } from '../../land/shapes.js';
import { Ammo, GearType, Obstacle, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { lobbed } from './lobbed.js';

/** In the land its velocity has this length, and it advances by a share of that. */
const BORING_SPEED = 0.5;
const BORING_SHARE = 0.1;
const FIRST_BITE_STEPS = 4;
const DIG_EVERY_TICKS = 20;
const TUNNEL_RADIUS_PX = 6;
const LOOK_AHEAD_TICKS = 6;
const STRIKE_BLAST_PX = 30;

function meets(world: World, gear: Gear, mask: number, halfPx: number, aheadTicks = 0): boolean {
  const [x, y] = [pixel(gear.x + gear.dx * aheadTicks), pixel(gear.y + gear.dy * aheadTicks)];
  return isBlocked(world, mask & gear.mask, gear, x - halfPx, y - halfPx, x + halfPx, y + halfPx);
}

const meetsGear = (world: World, gear: Gear) => meets(world, gear, ~Obstacle.land, gear.radius);

function descend(world: World, gear: Gear): void {
  const { x, y, dx, dy } = gear;
  if (!flyUntilStruck(world, gear)) return;
  const speed = lengthOf(dx, dy);
  [gear.x, gear.y] = [x, y];
  if (speed === 0 || !(gear.state & State.Collision) || meetsGear(world, gear)) return detonate(world, gear);
  [gear.dx, gear.dy] = [(dx / speed) * BORING_SPEED, (dy / speed) * BORING_SPEED];
  gear.x += gear.dx * FIRST_BITE_STEPS;
  gear.y += gear.dy * FIRST_BITE_STEPS;
  gear.state |= State.Moving;
  gear.pos = gear.progress = 1;
}

function advance(gear: Gear, ticks: number): void {
  for (let tick = 0; tick < ticks; tick++) {
    gear.x += gear.dx * BORING_SHARE;
    gear.y += gear.dy * BORING_SHARE;
  }
}

function bore(world: World, gear: Gear): void {
  advance(gear, 1);
  crossBoundaries(world, gear);
  if (meetWater(world, gear) || ++gear.progress % DIG_EVERY_TICKS !== 0) return;
  dig(world, disc(pixel(gear.x), pixel(gear.y), TUNNEL_RADIUS_PX), gear, TUNNEL_RADIUS_PX);
  // Land that is left at its tip can't be dug.
  if (meetsGear(world, gear) || meets(world, gear, Obstacle.land, 2)) return detonate(world, gear);
  if (meets(world, gear, Obstacle.land, TUNNEL_RADIUS_PX + 1, LOOK_AHEAD_TICKS)) return;
  if (gear.state & State.tmpFlag) gear.progress = 0;
  else detonate(world, gear);
}

/**
 * Its pos is 1 once it has met land, which lights its fuse, and its `progress` counts while it bores.
 * With tmpFlag it is from a drill strike: it is weaker, ignores the wind, and falls on when it comes
 * out of the land.
 */
export const drillBit: GearKind = {
  type: GearType.Drill,
  defaults: { radius: 4, elasticity: 0.8, friction: 0.8, boom: 50 },
  windborne: (gear) => !(gear.state & State.tmpFlag),
  init(_, gear) {
    gear.timer ||= 5000;
    if (gear.state & State.tmpFlag) gear.boom = STRIKE_BLAST_PX;
  },
  step(world, gear) {
    if (gear.pos !== 0 && burnFuse(world, gear)) return;
    if (gear.progress > 0) bore(world, gear);
    else descend(world, gear);
  },
  coasting: {
    ticks(world, gear, limit) {
      if (gear.pos !== 0) limit = Math.min(limit, gear.timer - 1);
      if (gear.progress <= 0) return UNTIL_STRUCK.ticks(world, gear, limit);
      const ticks = Math.min(limit, DIG_EVERY_TICKS - 1 - (gear.progress % DIG_EVERY_TICKS));
      const rangePx = (Math.abs(gear.dx) + Math.abs(gear.dy)) * BORING_SHARE * ticks;
      const dry = gear.y + rangePx + gear.radius < world.environment.waterLine;
      return dry && !gear.settled && hasRange(world, gear, rangePx) ? ticks : 0;
    },
    pass(world, gear, ticks) {
      if (gear.pos !== 0) gear.timer -= ticks;
      if (gear.progress <= 0) return UNTIL_STRUCK.pass(world, gear, ticks);
      gear.progress += ticks;
      advance(gear, ticks);
    },
  },
};

export const drill = lobbed(GearType.Drill, {
  ammo: Ammo.Drill,
  title: 'Drill rocket',
  slot: 1,
  doc: 'A shell that bores into the land, and goes off after 5 seconds or when it comes out.',
});
