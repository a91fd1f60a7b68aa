import type { Family } from '../weapon.js';
import { airBomb, napalmCanister } from './cargo.js';
import { fallingPiano, piano } from './piano.js';
import { airAttack, drillStrike, mineStrike, napalm, plane } from './planes.js';

export const strikes: Family = {
  title: 'Strikes',
  weapons: [airAttack, drillStrike, mineStrike, napalm, piano],
  kinds: [airBomb, fallingPiano, napalmCanister, plane],
};
