/** Bombs that burst into smaller ones. */
import { FUSED, UNTIL_STRUCK } from '../../physics/coasting.js';
import { fly, flyUntilStruck } from '../../physics/flight.js';
import { dent, detonate, shatter } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { spawnPieces } from '../../gears/pieces.js';
import { Ammo, GearType } from '../../names.js';
import { lobbed } from './lobbed.js';

/** The share of a bomb's speed that its pieces keep. */
const KEPT_SPEED = 0.2;
const SPREAD_SPEED = 0.05;
const MORTAR_SPREAD_SPEED = 0.015;
const CLUSTER_BLAST_PX = 25;
const MAX_PIECE_BLAST_PX = 2048;

/** A piece is given the radius of its blast as its timer. */
const piece: Pick<GearKind, 'init' | 'step' | 'coasting'> = {
  init(_, gear) {
    gear.boom = Math.min(Math.max(gear.timer, 0), MAX_PIECE_BLAST_PX);
  },
  step(world, gear) {
    if (flyUntilStruck(world, gear)) detonate(world, gear);
  },
  coasting: UNTIL_STRUCK,
};

/** The step of a bomb whose pieces fly up when its fuse ends, at a speed between two limits. */
function fountain(type: number, count: number, blastPx: number, rise: [number, number]): GearKind['step'] {
  return (world, gear) => {
    if (!fly(world, gear) || --gear.timer > 0) return;
    const carried = gear.dx * KEPT_SPEED;
    shatter(world, gear, () =>
      spawnPieces(world, gear, type, count, () => ({
        dx: carried + world.random.between(-SPREAD_SPEED, SPREAD_SPEED),
        dy: -world.random.between(...rise),
        timer: blastPx,
      })),
    );
  };
}

export const cluster: GearKind = {
  type: GearType.Cluster,
  defaults: { radius: 2, advBounce: 1, elasticity: 0.8, friction: 0.8, density: 1.5 },
  ...piece,
};

export const thrownClusterBomb: GearKind = {
  type: GearType.ClusterBomb,
  defaults: { radius: 5, advBounce: 1, elasticity: 0.8, friction: 0.8, density: 1.5, boom: 20, timer: 3000 },
  pushable: true,
  hurt: dent,
  step: fountain(GearType.Cluster, 5, CLUSTER_BLAST_PX, [0.2, 0.24]),
  coasting: FUSED,
};

export const clusterBomb = lobbed(GearType.ClusterBomb, {
  ammo: Ammo.ClusterBomb,
  title: 'Cluster bomb',
  slot: 2,
  doc: 'A bouncing bomb that throws up 5 bomblets when its fuse ends.',
  bouncy: true,
  timed: true,
});

export const melonPiece: GearKind = {
  type: GearType.MelonPiece,
  defaults: { radius: 4, advBounce: 1, elasticity: 0.8, friction: 0.995, density: 2 },
  pushable: true,
  hurt: dent,
  ...piece,
};

export const thrownMelon: GearKind = {
  type: GearType.Watermelon,
  defaults: { radius: 6, advBounce: 1, elasticity: 0.8, friction: 0.995, density: 2, boom: 75, timer: 3000 },
  step: fountain(GearType.MelonPiece, 6, 75, [0.3, 0.45]),
  coasting: FUSED,
};

export const watermelon = lobbed(GearType.Watermelon, {
  ammo: Ammo.Watermelon,
  title: 'Watermelon',
  slot: 2,
  doc: 'A large blast when its fuse ends, and then 6 slices that are each as strong.',
  timed: true,
});

export const mortarShell: GearKind = {
  type: GearType.Mortar,
  defaults: { radius: 4, advBounce: 1, elasticity: 0.2, friction: 0.08, boom: 20 },
  step(world, gear) {
    const { dx, dy } = gear;
    if (!flyUntilStruck(world, gear)) return;
    const back = (speed: number) =>
      world.random.between(-MORTAR_SPREAD_SPEED, MORTAR_SPREAD_SPEED) - speed * KEPT_SPEED;
    const bomblet = () => ({ dx: back(dx), dy: back(dy), timer: CLUSTER_BLAST_PX });
    shatter(world, gear, () => spawnPieces(world, gear, GearType.Cluster, 5, bomblet));
  },
  coasting: UNTIL_STRUCK,
};

export const mortar = lobbed(GearType.Mortar, {
  ammo: Ammo.Mortar,
  title: 'Mortar',
  slot: 1,
  doc: 'A shell at full power that ignores the wind, and throws 5 bomblets back the way it came.',
  charged: false,
});
