import type { Family } from '../weapon.js';
import { airMine, floatingMine } from './air-mine.js';
import { ballgun, ballStream } from './ballgun.js';
import { cake, walkingCake } from './cake.js';
import { blade, cleaver } from './cleaver.js';
import { creeper, stalker } from './creeper.js';
import { dynamite, dynamiteStick, laidMine, mine, stickyMine, stuckMine } from './mines.js';
import { modelPlane, rcPlane } from './rc-plane.js';

export const placed: Family = {
  title: 'Placed and guided',
  weapons: [dynamite, mine, stickyMine, airMine, cleaver, creeper, cake, ballgun, rcPlane],
  kinds: [
    dynamiteStick,
    laidMine,
    stuckMine,
    floatingMine,
    blade,
    stalker,
    walkingCake,
    ballStream,
    modelPlane,
  ],
};
