import type { Family } from '../weapon.js';
import { ball, bazooka, grenade, shell, thrownGrenade } from './bombs.js';

export const thrown: Family = {
  title: 'Thrown and launched',
  weapons: [bazooka, grenade],
  kinds: [ball, shell, thrownGrenade],
};
