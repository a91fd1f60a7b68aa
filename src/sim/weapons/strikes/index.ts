import type { Family } from '../weapon.js';

export const strikes: Family = {
  title: 'Strikes',
  weapons: [],
  kinds: [],
};
