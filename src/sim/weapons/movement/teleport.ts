import { launch } from '../../physics/flight.js';
import type { GearKind } from '../../gears/kind.js';
import { relocate, whyNoRoomAt } from '../../physics/placement.js';
import { cancelAttack, finishAttack } from '../../hogs/attack.js';
import { Ammo, GearType } from '../../names.js';
import { isHog, type Gear } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

const SHIMMER_TICKS = 716;

function moveOwner(world: World, { owner, target }: Gear): boolean {
  const hog = world.gears.byId.get(owner);
  if (!isHog(hog) || !target || whyNoRoomAt(world, hog, target)) return false;
  relocate(world, hog, target);
  launch(world, hog, 0, 0);
  return true;
}

/** It moves its hog in its first tick, so scripts can change its target. Then it fades where the hog was. */
export const shimmer: GearKind = {
  type: GearType.Teleport,
  defaults: {},
  step(world, gear) {
    if (gear.progress++ === 0) {
      const moved = moveOwner(world, gear);
      if (world.turn.openAttack === Ammo.Teleport) (moved ? finishAttack : cancelAttack)(world);
      if (!moved) return world.removeGear(gear);
    }
    if (gear.progress >= SHIMMER_TICKS) world.removeGear(gear);
  },
  coasting: {
    ticks: (_, { progress }) => (progress > 0 ? SHIMMER_TICKS - 1 - progress : 0),
    pass(_, gear, ticks) {
      gear.progress += ticks;
    },
  },
};

export const teleport: Weapon = {
  ammo: Ammo.Teleport,
  title: 'Teleport',
  slot: 8,
  doc: 'Moves the hog to any free spot, and ends its turn.',
  differences: [
    "The spot must have room for the hog's square, since Hedgewars takes the outline from its art, which hogstep does not have.",
  ],
  utility: true,
  target: 'fires',
  finishedByGear: true,
  retreatTicks: 0,
  refuses: (world, hog, { target }) => whyNoRoomAt(world, hog, target!),
  fire: (world, { x, y }, { target }) => world.addGear(GearType.Teleport, { x, y, target }),
};
