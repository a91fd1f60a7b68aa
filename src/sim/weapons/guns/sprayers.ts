/** The flamethrower and the land gun, which empty a tank at a pressure that the player sets. */
import { clamp, type Vector } from '../../angles.js';
import { crossBoundaries } from '../../physics/boundaries.js';
import { isBlocked, pixel } from '../../physics/collision.js';
import { gravityOn, MAX_SPEED } from '../../physics/flight.js';
import { vanish, type GearKind } from '../../gears/kind.js';
import { spawnPieces } from '../../gears/pieces.js';
import { isInWater } from '../../physics/water.js';
import { takeControl } from '../../hogs/control.js';
import { disc } from '../../land/shapes.js';
import { Ammo, GearType, Message, Obstacle, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import { shoot } from '../launch.js';
import type { Weapon } from '../weapon.js';
import { followAim, scattered } from './aiming.js';

const TICKS_PER_UNIT = { least: 5, stock: 10, most: 20 };
const ADJUST_EVERY_TICKS = 256;

interface Tank {
  type: number;
  units: number;
  /** Attack shuts it off. */
  stoppable: boolean;
  /** Lets one unit out. The pressure is 1 at first, and from 0.5 to 2. */
  spray: (world: World, gear: Gear, along: Vector, pressure: number) => void;
}

/** Its health is what is left in the tank, and its tag the number of ticks that a unit lasts. */
function sprayer({ type, units, stoppable, spray }: Tank): GearKind {
  const { least, stock, most } = TICKS_PER_UNIT;
  return {
    type,
    defaults: { health: units, timer: stock, tag: stock, damage: 100 },
    step: vanish,
    control: {
      pausesClock: true,
      step(world, gear, hog) {
        if (stoppable && hog.message & Message.Attack) return world.removeGear(gear);
        const along = followAim(world, gear, hog);
        const change = hog.message & Message.Right ? -1 : hog.message & Message.Left ? 1 : 0;
        const due = world.turn.tick % ADJUST_EVERY_TICKS === 0;
        gear.tag = clamp(gear.tag + (due ? change : 0), least, most);
        if (--gear.timer > 0) return;
        gear.timer = gear.tag;
        gear.health--;
        spray(world, gear, along, stock / gear.tag);
        if (gear.health <= 0) world.removeGear(gear);
      },
    },
  };
}

const JET = { speed: 0.5, scatter: 0.05, unitsPerStickyFlame: 5, unitsPerBitingFlame: 30 };

export const flameJet = sprayer({
  type: GearType.Flamethrower,
  units: 500,
  stoppable: false,
  spray(world, gear, along, pressure) {
    if (gear.health % JET.unitsPerStickyFlame !== 0) return;
    const count = gear.health % JET.unitsPerBitingFlame === 0 ? 2 : 1;
    spawnPieces(world, gear, GearType.Flame, count, (index) => ({
      ...scattered(world, along, JET.speed * pressure, JET.scatter),
      state: index === 0 ? State.tmpFlag : 0,
    }));
  },
});

export const flamethrower: Weapon = {
  ammo: Ammo.Flamethrower,
  title: 'Flamethrower',
  slot: 7,
  doc: 'Empties a tank of sticky fire. Up and down aim, right raises the pressure and left lowers it.',
  aimed: true,
  finishedByGear: true,
  retreatTicks: 0,
  fire: (world, hog, shot) => takeControl(world, shoot(world, GearType.Flamethrower, hog, shot)),
};

const MUD = { speed: 0.3, scatter: 0.05, maxFlightTicks: 30000 };

export const mudJet = sprayer({
  type: GearType.LandGun,
  units: 1000,
  stoppable: true,
  spray(world, gear, along, pressure) {
    const velocity = scattered(world, along, MUD.speed * pressure, MUD.scatter);
    spawnPieces(world, gear, GearType.Flake, 1, () => ({ ...velocity, state: State.tmpFlag }));
  },
});

/** Turns into a speck of land where it meets land, unless that would bury a gear. */
export const flake: GearKind = {
  type: GearType.Flake,
  defaults: { radius: 1 },
  step(world, gear) {
    gear.dx = clamp(gear.dx, -MAX_SPEED, MAX_SPEED);
    gear.dy = clamp(gear.dy + gravityOn(world, gear), -MAX_SPEED, MAX_SPEED);
    gear.x += gear.dx;
    gear.y += gear.dy;
    crossBoundaries(world, gear);
    const [x, y] = [pixel(gear.x), pixel(gear.y)];
    if (world.land.blocks(x, y, x, y)) {
      const buries = isBlocked(world, Obstacle.all & ~Obstacle.land, gear, x - 4, y - 4, x + 4, y + 4);
      if (!buries) world.land.fill(disc(x, y, 1));
    } else if (!isInWater(world, gear) && ++gear.progress < MUD.maxFlightTicks) {
      return;
    }
    world.removeGear(gear);
  },
};

export const landGun: Weapon = {
  ammo: Ammo.LandGun,
  title: 'Land spray',
  slot: 7,
  doc: 'Sprays mud that sets into land, until attack stops it. It is steered like the flamethrower.',
  utility: true,
  aimed: true,
  keepsTurn: true,
  finishedByGear: true,
  retreatTicks: 0,
  fire: (world, hog, shot) => takeControl(world, shoot(world, GearType.LandGun, hog, shot)),
};
