/** Bombs whose harm lingers. */
import { crossBoundaries } from '../../physics/boundaries.js';
import { FUSED, hasRange, UNTIL_STRUCK } from '../../physics/coasting.js';
import { sprayFire } from '../../gears/fire.js';
import { fly, flyUntilStruck, gravityOn } from '../../physics/flight.js';
import { explode, shatter } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { spawnPieces } from '../../gears/pieces.js';
import { Ammo, Blast, GearType, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { lobbed } from './lobbed.js';

const HELLFIRE = { pairs: 128, fanAngle: 2048 };
/** Flames leave a bottle in fours. Each four spreads further up and down, and every fifth further across. */
const MOLOTOV = { fours: 25, foursPerRing: 5, acrossPerRing: 0.15, downPerFour: 0.0061, spread: 1.5 };
const CLOUDS = { count: 3, acrossPx: 30, downPx: 20, speed: 0.004 };
const CLOUD_WIND_SHARE = 0.25;
const CLOUD_GRAVITY_SHARE = 0.01;
const POISON_EVERY_TICKS = 64;
const ONLY_POISON = Blast.Poisoned | Blast.NoDamage | Blast.DoNotTouchAny | Blast.DontDraw | Blast.NoGfx;

export const thrownHellishBomb: GearKind = {
  type: GearType.HellishBomb,
  defaults: { radius: 4, advBounce: 1, elasticity: 0.5, friction: 0.96, density: 1.5, boom: 90, timer: 5000 },
  step(world, gear) {
    if (!fly(world, gear) || --gear.timer > 0) return;
    shatter(world, gear, () =>
      sprayFire(world, gear, HELLFIRE, (dx, dy, pair) => [
        { dx, dy, state: pair % 2 ? 0 : State.tmpFlag },
        { dx, dy: -dy, state: pair % 2 ? State.tmpFlag : 0 },
      ]),
    );
  },
  coasting: FUSED,
};

export const hellishBomb = lobbed(GearType.HellishBomb, {
  ammo: Ammo.HellishBomb,
  title: 'Hellish bomb',
  slot: 2,
  doc: 'A huge blast after 5 seconds, and a storm of fire.',
});

export const bottle: GearKind = {
  type: GearType.Molotov,
  defaults: { radius: 6, advBounce: 1, elasticity: 0.8, friction: 0.8, density: 2 },
  step(world, gear) {
    if (!flyUntilStruck(world, gear)) return;
    for (let four = 0; four < MOLOTOV.fours; four++) {
      const ring = Math.floor(four / MOLOTOV.foursPerRing);
      const dx = ring * MOLOTOV.acrossPerRing * world.random.between(1, MOLOTOV.spread);
      const dy = four * MOLOTOV.downPerFour * world.random.between(1, MOLOTOV.spread);
      spawnPieces(world, gear, GearType.Flame, 4, (index) => ({
        dx: index < 2 ? dx : -dx,
        dy: index % 2 ? -dy : dy,
        state: State.tmpFlag,
      }));
    }
    world.removeGear(gear);
  },
  coasting: UNTIL_STRUCK,
};

export const molotov = lobbed(GearType.Molotov, {
  ammo: Ammo.Molotov,
  title: 'Molotov cocktail',
  slot: 2,
  doc: 'Breaks on contact, and covers the ground in flames that last 3 to 56 seconds, into later turns.',
});

function waft(world: World, gear: Gear, ticks: number): void {
  const wind = world.environment.wind * CLOUD_WIND_SHARE;
  const weight = gravityOn(world, gear) * CLOUD_GRAVITY_SHARE;
  for (let tick = 0; tick < ticks; tick++) {
    gear.x += gear.dx;
    gear.y += gear.dy;
    gear.dx += wind;
    gear.dy += weight;
  }
}

export const poisonCloud: GearKind = {
  type: GearType.PoisonCloud,
  defaults: { boom: 20, timer: 5000 },
  init({ random }, gear) {
    gear.dy = random.between(-CLOUDS.speed, CLOUDS.speed);
  },
  step(world, gear) {
    if (gear.timer-- <= 0) return world.removeGear(gear);
    waft(world, gear, 1);
    crossBoundaries(world, gear);
    if (gear.timer % POISON_EVERY_TICKS === 0) explode(world, gear, gear.boom, ONLY_POISON);
  },
  coasting: {
    ticks(world, gear) {
      const ticks = (gear.timer - 1) % POISON_EVERY_TICKS;
      const pull = Math.abs(world.environment.wind) + Math.abs(world.environment.gravity);
      return hasRange(world, gear, (Math.abs(gear.dx) + Math.abs(gear.dy) + pull * ticks) * ticks)
        ? ticks
        : 0;
    },
    pass(world, gear, ticks) {
      gear.timer -= ticks;
      waft(world, gear, ticks);
    },
  },
};

export const cheese: GearKind = {
  type: GearType.GasBomb,
  defaults: { radius: 5, advBounce: 1, elasticity: 0.8, friction: 0.8, density: 1.5, boom: 20, timer: 3000 },
  step(world, gear) {
    if (!fly(world, gear) || --gear.timer > 0) return;
    const near = (at: number, reachPx: number) => at + world.random.between(-reachPx, reachPx);
    const cloud = () => ({ x: near(gear.x, CLOUDS.acrossPx), y: near(gear.y, CLOUDS.downPx) });
    shatter(world, gear, () => spawnPieces(world, gear, GearType.PoisonCloud, CLOUDS.count, cloud));
  },
  coasting: FUSED,
};

export const gasBomb = lobbed(GearType.GasBomb, {
  ammo: Ammo.GasBomb,
  title: 'Gas bomb',
  slot: 2,
  doc: 'A small blast when its fuse ends, and 3 clouds that drift with the wind and poison hogs.',
  bouncy: true,
  timed: true,
});
