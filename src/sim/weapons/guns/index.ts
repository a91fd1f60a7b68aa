import type { Family } from '../weapon.js';
import { deagle, deagleShot, shotgun, shotgunShot } from './firearms.js';
import { freezer, frostBeam } from './freezer.js';
import { minigun, minigunBarrels, minigunBullet } from './minigun.js';
import { sineGun, sineWave } from './sine.js';
import { sniperRifle, sniperShot } from './sniper.js';
import { flake, flameJet, flamethrower, landGun, mudJet } from './sprayers.js';

export const guns: Family = {
  title: 'Guns',
  weapons: [deagle, flamethrower, freezer, landGun, minigun, shotgun, sineGun, sniperRifle],
  kinds: [
    deagleShot,
    flake,
    flameJet,
    frostBeam,
    minigunBarrels,
    minigunBullet,
    mudJet,
    shotgunShot,
    sineWave,
    sniperShot,
  ],
};
