import { lengthOf } from '../../angles.js';
import { thaw } from '../../physics/frost.js';
import { canBeHit, push } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { takeControl } from '../../hogs/control.js';
import { Ammo, GearType } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

const COURTING_TICKS = 3767;
const SPEED_PER_PX = 0.001;
const LEAP_SPEED = 0.225;

function court(world: World, gear: Gear): void {
  if (++gear.progress < COURTING_TICKS) return;
  for (const hog of world.gears.hogs) {
    const near = lengthOf(hog.x - gear.x, hog.y - gear.y) <= gear.radius;
    if (!near || hog.id === gear.owner || !canBeHit(world, hog) || thaw(world, hog)) continue;
    push(world, hog, (gear.x - hog.x) * SPEED_PER_PX, -LEAP_SPEED);
  }
  world.removeGear(gear);
}

export const charm: GearKind = {
  type: GearType.Seduction,
  defaults: { radius: 250 },
  step: court,
  control: { pausesClock: true, step: court },
};

export const seduction: Weapon = {
  ammo: Ammo.Seduction,
  title: 'Seduction',
  slot: 4,
  doc: 'Hogs within 250 pixels leap towards the hog, and frozen ones thaw.',
  finishedByGear: true,
  retreatTicks: 0,
  fire: (world, { x, y }) => takeControl(world, world.addGear(GearType.Seduction, { x, y })),
};
