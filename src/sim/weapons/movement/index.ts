import type { Family } from '../weapon.js';

export const movement: Family = {
  title: 'Movement',
  weapons: [],
  kinds: [],
};
