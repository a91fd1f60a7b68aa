import { lengthOf } from '../../angles.js';
import { crossBoundaries } from '../../physics/boundaries.js';
import { pixel } from '../../physics/collision.js';
import { freeze, FROZEN_FROM, isFrozen } from '../../physics/frost.js';
import { dataOf, vanish, type GearKind } from '../../gears/kind.js';
import { takeControl } from '../../hogs/control.js';
import { box, disc } from '../../land/shapes.js';
import { Ammo, Effect, GearType, Message } from '../../names.js';
import { isHog, type Gear, type Hog } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';
import { followAim } from './aiming.js';

const TICKS_PER_UNIT = 10;
const BEAM_PX_PER_TICK = 4;
/** While the aim moves, the fuel lasts longer. */
const TICKS_PER_UNIT_AIMING = 40;
const GROUND = { ticks: 1000, radiusPx: 32, reachPx: 64 };
const FLOE = { halfWidthPx: 32, heightPx: 40 };

interface Beam {
  /** The aim and the place from which it was sent, since it starts anew when they change. */
  source: number[];
  /** Its far end. */
  tip: Pick<Gear, 'x' | 'y' | 'dx' | 'dy'>;
  /** For how long the tip has rested on something. */
  heldTicks: number;
}

function obstacleAt(world: World, gear: Gear): Gear | undefined {
  const touched = (other: Gear) =>
    other.id !== gear.owner &&
    Boolean(world.kindOf(other).obstacle || world.kindOf(other).freezable) &&
    lengthOf(other.x - gear.x, other.y - gear.y) <= other.radius;
  return world.gears.findSettled(gear.x, gear.x, touched)[0];
}

/** Lengthens the beam. True if something stops it. */
function extend(world: World, gear: Gear): boolean {
  for (let step = 0; step < 2 * BEAM_PX_PER_TICK; step++) {
    const [x, y] = [pixel(gear.x), pixel(gear.y)];
    if (y >= world.environment.waterLine || world.land.blocks(x, y, x, y) || obstacleAt(world, gear))
      return true;
    gear.x += gear.dx;
    gear.y += gear.dy;
    crossBoundaries(world, gear);
  }
  return false;
}

function iceOver(world: World, gear: Gear): void {
  const { land } = world;
  const [x, y] = [pixel(gear.x), pixel(gear.y)];
  const { waterLine } = world.environment;
  if (y >= waterLine) {
    return land.fill(
      box(x - FLOE.halfWidthPx, waterLine - FLOE.heightPx, x + FLOE.halfWidthPx, waterLine),
      'ice',
    );
  }
  disc(
    x,
    y,
    GROUND.radiusPx,
  )(land.bounds.height, (x0, x1, row) => {
    for (let at = x0; at <= x1; at++) if (land.solid.get(at, row)) land.planes.ice.fillRow(at, at, row, true);
  });
  const near = (other: Gear) =>
    !other.hog && !isFrozen(other) && lengthOf(other.x - x, other.y - y) <= GROUND.reachPx;
  for (const other of world.gears.findSettled(x - GROUND.reachPx, x + GROUND.reachPx, near)) {
    freeze(world, other);
  }
}

/** Takes some frost from the hogs that are not yet frozen, other than the one in the beam. */
function spare(world: World, victim?: Gear): void {
  for (const other of world.gears.hogs) {
    const { effects } = other.hog;
    if (other !== victim && !isFrozen(other))
      effects[Effect.Frozen] = Math.max(effects[Effect.Frozen]! - 1, 0);
  }
}

function chill(world: World, hog: Hog): void {
  if (!isFrozen(hog) && ++hog.hog.effects[Effect.Frozen]! >= FROZEN_FROM) freeze(world, hog);
}

function shine(world: World, gear: Gear, hog: Hog): void {
  const beam = dataOf<Beam>(gear);
  followAim(world, gear, hog);
  const source = [hog.angle, pixel(hog.x), pixel(hog.y)];
  if (source.every((value, index) => value === beam.source[index])) Object.assign(gear, beam.tip);
  else Object.assign(beam, { source, heldTicks: 0 });
  const stopped = extend(world, gear);
  beam.tip = { x: gear.x, y: gear.y, dx: gear.dx, dy: gear.dy };
  beam.heldTicks = stopped ? beam.heldTicks + 1 : 0;
  const victim = stopped ? obstacleAt(world, gear) : undefined;
  if (gear.progress % TICKS_PER_UNIT === 0) spare(world, victim);
  if (isHog(victim)) {
    if (beam.heldTicks % TICKS_PER_UNIT === 0) chill(world, victim);
  } else if (beam.heldTicks === GROUND.ticks) {
    iceOver(world, gear);
  }
}

/** It is where the beam ends, and its health is the fuel left. */
export const frostBeam: GearKind = {
  type: GearType.IceGun,
  defaults: { radius: 8, density: 0, health: 1000 },
  data: (): Beam => ({ source: [], tip: { x: 0, y: 0, dx: 0, dy: 0 }, heldTicks: 0 }),
  step: vanish,
  control: {
    pausesClock: true,
    step(world, gear, hog) {
      world.turn.frostFades = false;
      const aims = hog.message & (Message.Up | Message.Down);
      if (++gear.progress % (aims ? TICKS_PER_UNIT_AIMING : TICKS_PER_UNIT) === 0) gear.health--;
      if (gear.health <= 0 || hog.message & Message.Attack) world.removeGear(gear);
      else shine(world, gear, hog);
    },
    release({ turn }) {
      turn.frostFades = true;
    },
  },
};

export const freezer: Weapon = {
  ammo: Ammo.IceGun,
  title: 'Freezer',
  slot: 3,
  doc: 'A beam of up to 10 seconds that freezes a hog in 2.6, and land, water and objects in 1. Mines become duds, and barrels gain 60 health. Attack stops it.',
  differences: [
    'The gear stays at the end of the beam, and does not run along it, since clients of release 1 draw the beam to there.',
  ],
  aimed: true,
  finishedByGear: true,
  retreatTicks: 0,
  fire: (world, { x, y }) => takeControl(world, world.addGear(GearType.IceGun, { x, y })),
};
