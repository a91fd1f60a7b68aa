import type { Family } from '../weapon.js';
import { ball, bazooka, grenade, shell, thrownGrenade } from './bombs.js';
import {
  cluster,
  clusterBomb,
  melonPiece,
  mortar,
  mortarShell,
  thrownClusterBomb,
  thrownMelon,
  watermelon,
} from './clusters.js';
import { drill, drillBit } from './drill.js';
import {
  bottle,
  cheese,
  gasBomb,
  hellishBomb,
  molotov,
  poisonCloud,
  thrownHellishBomb,
} from './fire-and-gas.js';
import { bee, flyingBee, flyingMudball, mudball } from './missiles.js';

export const thrown: Family = {
  title: 'Thrown and launched',
  weapons: [
    bazooka,
    bee,
    mortar,
    drill,
    mudball,
    grenade,
    clusterBomb,
    watermelon,
    hellishBomb,
    molotov,
    gasBomb,
  ],
  // prettier-ignore
  kinds: [
    ball, shell, thrownGrenade, flyingBee, mortarShell, drillBit, flyingMudball, cluster, thrownClusterBomb,
    melonPiece, thrownMelon, thrownHellishBomb, bottle, cheese, poisonCloud,
  ],
};
