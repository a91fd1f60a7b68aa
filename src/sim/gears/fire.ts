import { aimVector, lengthOf } from '../angles.js';
import { disc } from '../land/shapes.js';
import { GearType, Obstacle, State } from '../names.js';
import type { Gear } from '../state.js';
import type { World } from '../world.js';
import { crossBoundaries } from './boundaries.js';
import { isBlocked, pixel } from './collision.js';
import { gravityOn } from './flight.js';
import { thaw } from './frost.js';
import { canBeHit, dig, hurt, push } from './impact.js';
import type { GearKind } from './kind.js';
import { spawnPieces } from './pieces.js';
import { isInWater } from './water.js';

const DRAG = 0.995;
const DRIFT_SPEED = 0.01;
const FALL_SPEED = 0.2;
const MAX_FLIGHT_TICKS = 30000;
const BITE_TICKS = 450;
const BITE_RADIUS_PX = 4;
const STICKY_BITE_TICKS = 1500;
const SCORCH_EVERY_TICKS = 100;
const SCORCH_REACH_PX = 5;
const SCORCH_KICK = { dx: 0.04, dy: -0.1 };
const SPILLED_FLAMES = 64;

const isSticky = (gear: Gear) => (gear.state & State.tmpFlag) !== 0;

function drift(world: World, gear: Gear): void {
  gear.state |= State.Moving;
  if (Math.abs(gear.dx) > DRIFT_SPEED) gear.dx *= DRAG;
  gear.dx += world.environment.wind;
  gear.dy += gravityOn(world, gear);
  if (Math.abs(gear.dy) > FALL_SPEED) gear.dy *= DRAG;
  gear.x += gear.dx;
  gear.y += gear.dy;
  crossBoundaries(world, gear);
  if (++gear.flightTicks > MAX_FLIGHT_TICKS) world.removeGear(gear);
}

/** Burns what rests in a flame. A hog hops away, which spares it until it has landed. */
function scorch(world: World, gear: Gear): void {
  const touched = (other: Gear) =>
    lengthOf(other.x - gear.x, other.y - gear.y) <= other.radius + SCORCH_REACH_PX;
  for (const other of world.gears.findSettled(gear.x - SCORCH_REACH_PX, gear.x + SCORCH_REACH_PX, touched)) {
    if (!canBeHit(world, other) || thaw(world, other)) continue;
    hurt(world, other, gear.boom);
    if (other.hog) push(world, other, other.x < gear.x ? -SCORCH_KICK.dx : SCORCH_KICK.dx, SCORCH_KICK.dy);
  }
}

function burn(world: World, gear: Gear): void {
  gear.state &= ~State.Moving;
  gear.dx = gear.dy = 0;
  if (gear.progress++ % SCORCH_EVERY_TICKS === 0) scorch(world, gear);
  if (--gear.timer > 0) return;
  gear.timer = (isSticky(gear) ? STICKY_BITE_TICKS : BITE_TICKS) - world.random.below(BITE_TICKS / 2);
  if (!isSticky(gear)) dig(world, disc(pixel(gear.x), pixel(gear.y), BITE_RADIUS_PX), gear, BITE_RADIUS_PX);
  if (--gear.health <= 0) world.removeGear(gear);
}

/** Its health is the number of bites left in it. With tmpFlag it is sticky: it lasts, and spares the land. */
export const flame: GearKind = {
  type: GearType.Flame,
  defaults: { radius: 1, density: 0.2, boom: 2, health: 5 },
  step(world, gear) {
    if (isInWater(world, gear)) return world.removeGear(gear);
    const [x, y] = [pixel(gear.x), pixel(gear.y)];
    const mask = gear.dy < 0 ? gear.mask & Obstacle.land : gear.mask;
    const ahead = gear.dy < 0 ? y - 1 : y + 1;
    if (isBlocked(world, mask, gear, x, ahead, x, ahead)) burn(world, gear);
    else drift(world, gear);
  },
};

/** Throws flames in all directions, as a barrel or a weapon crate does. Half of them are sticky. */
export function spillFire(world: World, source: Gear, count = SPILLED_FLAMES): void {
  spawnPieces(world, source, GearType.Flame, count, (index) => {
    const { x, y } = aimVector(Math.floor((index * 4096) / count), false);
    const speed = world.random.between(0.5, 1);
    return { dx: x * speed, dy: y * speed, state: index % 2 ? State.tmpFlag : 0 };
  });
}
