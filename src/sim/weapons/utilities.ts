import { Ammo } from '../names.js';
import type { Weapon } from './weapon.js';

export const skip: Weapon = {
  ammo: Ammo.Skip,
  inAir: true,
  retreatTicks: 0,
  fire: (world) => world.raise('SkipTurn'),
};
