import { hurl } from '../launch.js';
import type { Weapon } from '../weapon.js';

type Traits = Pick<Weapon, 'ammo' | 'title' | 'slot' | 'doc'> & Partial<Weapon>;

/** A weapon that is aimed, charged and let fly as one gear, unless its traits say otherwise. */
export function lobbed(type: number, traits: Traits): Weapon {
  return {
    aimed: true,
    charged: true,
    droppable: true,
    retreatTicks: 3000,
    fire: (world, hog, shot) => hurl(world, type, hog, shot, traits.timed ? { timer: shot.fuseTicks } : {}),
    ...traits,
  };
}
