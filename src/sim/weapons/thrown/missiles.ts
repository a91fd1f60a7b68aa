import { lengthOf, type Vector } from '../../angles.js';
import { crossBoundaries } from '../../physics/boundaries.js';
import { UNTIL_STRUCK } from '../../physics/coasting.js';
import { noticeLeavingThrower, pixel, touchesAhead } from '../../physics/collision.js';
import { flyUntilStruck, gravityOn, MAX_FLIGHT_TICKS, MAX_SPEED } from '../../physics/flight.js';
import { detonate, ram } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { meetWater } from '../../physics/water.js';
import { Ammo, GearType, State } from '../../names.js';
import type { Gear } from '../../state.js';
import { lobbed } from './lobbed.js';

const HOMING_TICKS = 5000;
const STEER_EVERY_TICKS = 16;
/** The speed that each pixel between a bee and its target adds towards it. */
const PULL_PER_PX = 0.000064;
const BOOM_UNIT = 1_000_000;

/** Turns the gear, and keeps its speed. */
function steer(gear: Gear, target: Vector): void {
  const dx = gear.dx + (target.x - pixel(gear.x)) * PULL_PER_PX;
  const dy = gear.dy + (target.y - pixel(gear.y)) * PULL_PER_PX;
  const length = lengthOf(dx, dy);
  if (length === 0) return;
  const scale = lengthOf(gear.dx, gear.dy) / length;
  [gear.dx, gear.dy] = [dx * scale, dy * scale];
}

/** Its timer runs twice: while it is thrown, and then, with `progress` at 1, while it homes. */
export const flyingBee: GearKind = {
  type: GearType.Bee,
  defaults: { radius: 5, elasticity: 0.9, boom: 50, timer: 500 },
  init(_, gear) {
    gear.state |= State.Submersible;
  },
  step(world, gear) {
    const homing = gear.progress === 1 && gear.timer > 0;
    if (homing && gear.target && gear.timer % STEER_EVERY_TICKS === 0) steer(gear, gear.target);
    world.gears.unsettle(gear);
    gear.x += gear.dx;
    gear.y += gear.dy;
    if (!homing) gear.dy = Math.min(gear.dy + gravityOn(world, gear), MAX_SPEED);
    crossBoundaries(world, gear);
    if (!world.gears.has(gear) || meetWater(world, gear)) return;
    noticeLeavingThrower(world, gear);
    if (touchesAhead(world, gear) || ++gear.flightTicks > MAX_FLIGHT_TICKS) return detonate(world, gear);
    gear.timer = Math.max(gear.timer - 1, 0);
    if (gear.timer > 0) return;
    if (gear.progress === 0) [gear.progress, gear.timer] = [1, HOMING_TICKS];
    else gear.state &= ~State.Submersible;
  },
};

export const bee = lobbed(GearType.Bee, {
  ammo: Ammo.Bee,
  title: 'Homing bee',
  slot: 1,
  doc: 'Flies as thrown for half a second, then heads for its target for 5 seconds, under water too.',
  target: 'marks',
  droppable: false,
});

export const flyingMudball: GearKind = {
  type: GearType.Snowball,
  defaults: { radius: 4, advBounce: 1, elasticity: 0.8, friction: 0.8, density: 0.5, boom: 0.2 * BOOM_UNIT },
  windborne: () => true,
  step(world, gear) {
    const { x, y, dx, dy } = gear;
    if (!flyUntilStruck(world, gear)) return;
    const kick = (lengthOf(dx, dy) * gear.boom) / BOOM_UNIT;
    [gear.x, gear.y] = [x, y];
    ram(world, gear, 0, dx * kick, dy * kick);
    world.removeGear(gear);
  },
  coasting: UNTIL_STRUCK,
};

export const mudball = lobbed(GearType.Snowball, {
  ammo: Ammo.Snowball,
  title: 'Mudball',
  slot: 1,
  doc: 'Does no damage, but knocks back what it hits, and leaves the hog its attack.',
  keepsTurn: true,
  retreatTicks: 0,
});
