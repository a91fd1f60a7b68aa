import type { Family } from '../weapon.js';
import { bird, birdy, egg } from './birdy.js';
import { blowtorch, torchFlame } from './blowtorch.js';
import { canopy, parachute } from './parachute.js';
import { hammerBit, pickhammer } from './pickhammer.js';
import { portal, portalGun } from './portal.js';
import { rope, ropeLine } from './rope.js';
import { flyingSaucer, saucer } from './saucer.js';
import { shimmer, teleport } from './teleport.js';
import { timeBox, travellingBox } from './time-box.js';

export const movement: Family = {
  title: 'Movement',
  weapons: [rope, parachute, saucer, birdy, teleport, portalGun, blowtorch, pickhammer, timeBox],
  kinds: [ropeLine, canopy, flyingSaucer, bird, egg, shimmer, portal, torchFlame, hammerBit, travellingBox],
};
