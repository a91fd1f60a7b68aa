import { launch } from '../../gears/flight.js';
import type { GearKind } from '../../gears/kind.js';
import { relocate, whyNoRoomAt } from '../../gears/placement.js';
import { Ammo, GearType } from '../../names.js';
import type { Weapon } from '../weapon.js';

const TICKS_PER_FRAME = 65;
const FRAMES = 11;

/** The shimmer that stays where the hog was. Its target is where the hog went. */
export const shimmer: GearKind = {
  type: GearType.Teleport,
  defaults: {},
  step(world, gear) {
    if (++gear.progress >= TICKS_PER_FRAME * FRAMES) world.removeGear(gear);
  },
};

export const teleport: Weapon = {
  ammo: Ammo.Teleport,
  title: 'Teleport',
  slot: 8,
  doc: 'Moves the hog to any free spot, and ends its turn.',
  utility: true,
  target: 'fires',
  retreatTicks: 0,
  refuses: (world, hog, { target }) => whyNoRoomAt(world, hog, target!),
  fire(world, hog, { target }) {
    const from = { x: hog.x, y: hog.y };
    relocate(world, hog, target!);
    launch(world, hog, 0, 0);
    world.addGear(GearType.Teleport, { ...from, target });
  },
};
