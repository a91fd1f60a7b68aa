import type { Family } from '../weapon.js';
import { deagle, deagleShot, shotgun, shotgunShot } from './firearms.js';

export const guns: Family = {
  title: 'Guns',
  weapons: [deagle, shotgun],
  kinds: [deagleShot, shotgunShot],
};
