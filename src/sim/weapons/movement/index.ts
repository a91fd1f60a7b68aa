import type { Family } from '../weapon.js';
import { canopy, parachute } from './parachute.js';
import { rope, ropeLine } from './rope.js';
import { shimmer, teleport } from './teleport.js';

export const movement: Family = {
  title: 'Movement',
  weapons: [rope, parachute, teleport],
  kinds: [ropeLine, canopy, shimmer],
};
