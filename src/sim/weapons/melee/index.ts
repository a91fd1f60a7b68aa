import type { Family } from '../weapon.js';
import { bat, batSwing, firePunch, risingFist } from './blows.js';

export const melee: Family = {
  title: 'Melee',
  weapons: [bat, firePunch],
  kinds: [batSwing, risingFist],
};
