import type { Family } from '../weapon.js';
import { dynamite, dynamiteStick, laidMine, mine } from './mines.js';

export const placed: Family = {
  title: 'Placed',
  weapons: [dynamite, mine],
  kinds: [dynamiteStick, laidMine],
};
