import type { Family } from '../weapon.js';
import { bat, batSwing, firePunch, risingFist } from './blows.js';
import { kamikaze, kamikazeRun } from './kamikaze.js';
import { charm, seduction } from './seduction.js';
import { hammer, hammerBlow, hammerShaft, lash, whip } from './swings.js';

export const melee: Family = {
  title: 'Melee',
  weapons: [bat, firePunch, hammer, kamikaze, seduction, whip],
  kinds: [batSwing, charm, hammerBlow, hammerShaft, kamikazeRun, lash, risingFist],
};
