import { lengthOf } from '../../angles.js';
import { pixel } from '../../physics/collision.js';
import { canBeHit, dig, hurt, push } from '../../physics/impact.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { spawnPieces } from '../../gears/pieces.js';
import { advanceRay } from '../../physics/ray.js';
import { takeControl } from '../../hogs/control.js';
import { disc } from '../../land/shapes.js';
import { Ammo, GearType, Obstacle } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { shoot } from '../launch.js';
import type { Weapon } from '../weapon.js';
import { followAim, scattered } from './aiming.js';

const BURST_TICKS = 3451;
const TICKS_PER_BULLET = 50;
const BULLET = { speed: 0.8, scatter: 0.1, steps: 80, kick: 0.1, holePx: 2 };
const FIRING = 2;

/** Its timer runs twice: while the barrels spin up, and, with its tag at 2, while they fire, for as long as its karma says. */
export const minigunBarrels: GearKind = {
  type: GearType.Minigun,
  defaults: { timer: 601, karma: BURST_TICKS },
  step: vanish,
  control: {
    pausesClock: true,
    step(world, gear, hog) {
      const along = followAim(world, gear, hog, hog.radius);
      gear.timer--;
      if (gear.tag === FIRING && gear.timer % TICKS_PER_BULLET === 0) {
        const velocity = scattered(world, along, BULLET.speed, BULLET.scatter);
        spawnPieces(world, gear, GearType.MinigunBullet, 1, () => velocity);
      }
      if (gear.timer > 0) return;
      if (gear.tag === FIRING) world.removeGear(gear);
      else [gear.tag, gear.timer] = [FIRING, gear.karma];
    },
  },
};

/** Unlike other bullets it also finds hogs that move, since the first hit sets its victim sliding. */
function victimOf(world: World, bullet: Gear): Gear | undefined {
  const touched = (gear: Gear) =>
    gear.id !== bullet.owner &&
    lengthOf(gear.x - bullet.x, gear.y - bullet.y) <= gear.radius + bullet.radius &&
    world.kindOf(gear).obstacle === true &&
    canBeHit(world, gear);
  return (
    world.gears.awakeHogs.list().find(touched) ??
    world.gears.findSettled(bullet.x - bullet.radius, bullet.x + bullet.radius, touched)[0]
  );
}

export const minigunBullet: GearKind = {
  type: GearType.MinigunBullet,
  defaults: { radius: 1, boom: 2, health: 2 },
  step(world, bullet) {
    for (let step = 0; step < BULLET.steps && advanceRay(world, bullet); step++) {
      const [x, y] = [pixel(bullet.x), pixel(bullet.y)];
      const victim = victimOf(world, bullet);
      if (victim) {
        hurt(world, victim, bullet.boom);
        push(world, victim, bullet.dx * BULLET.kick, bullet.dy * BULLET.kick);
      } else if (bullet.mask & Obstacle.land && world.land.blocks(x, y, x, y)) {
        dig(world, disc(x, y, BULLET.holePx), bullet, BULLET.holePx, true);
      } else {
        continue;
      }
      return world.removeGear(bullet);
    }
  },
};

export const minigun: Weapon = {
  ammo: Ammo.Minigun,
  title: 'Minigun',
  slot: 3,
  doc: 'Sprays 70 bullets of 2 damage. Up and down move the aim while it fires.',
  aimed: true,
  aimLimits: [341, 1707],
  finishedByGear: true,
  retreatTicks: 3000,
  fire: (world, hog, shot) => takeControl(world, shoot(world, GearType.Minigun, hog, shot, hog.radius)),
};
