import { lengthOf, sine } from '../../angles.js';
import { pixel } from '../../physics/collision.js';
import { launch } from '../../physics/flight.js';
import { canBeHit, dig, hurt, push } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { spawnPieces } from '../../gears/pieces.js';
import { moveRay } from '../../physics/ray.js';
import { disc } from '../../land/shapes.js';
import { Ammo, GearType, Obstacle, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { shoot } from '../launch.js';
import type { Weapon } from '../weapon.js';

const FULL_STEPS = 6000;
const WIDEST_PX = 128;
/** How far the phase turns in the first step. The wave grows longer as it spends itself. */
const FIRST_PHASE_STEP = 19;
const STEPS_PER_BITE = 5;
const BITES_PER_SPARK = 5;
const KICK = 0.25;
const RECOIL = 0.395;

interface Crest {
  x: number;
  y: number;
  owner: number;
}

function burnThrough(world: World, wave: Gear, at: Crest): void {
  const [x, y] = [pixel(at.x), pixel(at.y)];
  if (!(wave.mask & Obstacle.land) || !world.land.solid.get(x, y)) return;
  wave.health -= STEPS_PER_BITE;
  dig(world, disc(x, y, wave.radius), at, wave.radius);
  if (world.random.below(BITES_PER_SPARK) > 0 || world.land.solid.get(x, y)) return;
  spawnPieces(world, at, GearType.Flame, 1, () => ({ dx: -wave.dx / 4, state: State.tmpFlag, health: 1 }));
}

function strike(world: World, wave: Gear, at: Crest, rise: number, struck: Set<number>): void {
  const reach = wave.radius + 2;
  const touched = (gear: Gear) =>
    !struck.has(gear.id) && lengthOf(gear.x - at.x, gear.y - at.y) <= reach + gear.radius;
  for (const gear of world.gears.findSettled(at.x - reach, at.x + reach, touched)) {
    struck.add(gear.id);
    if (!canBeHit(world, gear)) continue;
    hurt(world, gear, wave.boom);
    push(world, gear, 2 * KICK * wave.dx, Math.max(-KICK, Math.min(KICK, 2 * KICK * rise)));
  }
}

/** Runs its whole course in one tick. The gear follows the axis, and its health is the number of steps left. */
export const sineWave: GearKind = {
  type: GearType.SineGunShot,
  defaults: { radius: 5, boom: 35, health: FULL_STEPS },
  step(world, wave) {
    const struck = new Set([wave.owner]);
    const lowest = world.land.bounds.bordered ? world.environment.waterLine : Infinity;
    let [phase, lastY] = [world.random.below(4096), wave.y];
    for (wave.health = Math.min(wave.health, FULL_STEPS); wave.health > 0; wave.health--) {
      if (!moveRay(world, wave, lowest)) break;
      const left = wave.health / FULL_STEPS;
      phase += FIRST_PHASE_STEP * left;
      const offset = (WIDEST_PX * (1 - left * left) * sine(Math.floor(phase))) / lengthOf(wave.dx, wave.dy);
      const at = { x: wave.x - wave.dy * offset, y: wave.y + wave.dx * offset, owner: wave.owner };
      strike(world, wave, at, at.y - lastY, struck);
      burnThrough(world, wave, at);
      if (at.y > world.environment.waterLine) wave.health -= STEPS_PER_BITE;
      lastY = at.y;
    }
    world.removeGear(wave);
  },
};

export const sineGun: Weapon = {
  ammo: Ammo.SineGun,
  title: 'Sine gun',
  slot: 3,
  doc: 'A widening wave that cuts through land and water, and does 35 damage. The recoil throws the hog back.',
  aimed: true,
  inAir: true,
  retreatTicks: 0,
  fire(world, hog, shot) {
    shoot(world, GearType.SineGunShot, hog, shot, hog.radius);
    launch(world, hog, -shot.aim.x * RECOIL, -shot.aim.y * RECOIL);
  },
};
