/** The whip and the hammer, which strike at once and then hold the hog for a moment. */
import { lengthOf } from '../../angles.js';
import { fixedPoint } from '../../fixed-point.js';
import { pixel } from '../../physics/collision.js';
import { canBeHit, dig, hurt, liftOverSlope, push } from '../../physics/impact.js';
import type { GearKind } from '../../gears/kind.js';
import { spawnPieces } from '../../gears/pieces.js';
import { takeControl } from '../../hogs/control.js';
import { box } from '../../land/shapes.js';
import { Ammo, GearType } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

const SWING_TICKS = 250;
const ARM_PX = 10;

/** What rests within the blow's radius, as it sweeps sideways by `sweepPx`. */
function victimsOf(world: World, blow: Gear, sweepPx: number): Gear[] {
  const reach = blow.radius + 2;
  const [left, right] = [blow.x + Math.min(sweepPx, 0), blow.x + Math.max(sweepPx, 0)];
  return world.gears.findSettled(left - reach, right + reach, (gear) => {
    const across = Math.max(left - gear.x, gear.x - right, 0);
    return gear.id !== blow.owner && lengthOf(across, gear.y - blow.y) <= reach + gear.radius;
  });
}

function swing(type: number, boom: number, strike: (world: World, blow: Gear) => void): GearKind {
  const step = (world: World, gear: Gear) => {
    if (gear.progress === 0) strike(world, gear);
    if (gear.progress++ >= SWING_TICKS) world.removeGear(gear);
  };
  return { type, defaults: { radius: 20, boom }, step, control: { pausesClock: true, step } };
}

const swung = (type: number): Omit<Weapon, 'ammo' | 'title' | 'doc'> => ({
  slot: 4,
  finishedByGear: true,
  retreatTicks: 3000,
  fire(world, { x, y }, { side }) {
    takeControl(world, world.addGear(type, { x: x + side * ARM_PX, y, dx: side, dy: -0.8 }));
  },
});

const LASH_PX = 15;
const LASH_STRENGTH = 25 * fixedPoint(0.01);

export const lash = swing(GearType.Whip, 30, (world, blow) => {
  for (const gear of victimsOf(world, blow, blow.dx < 0 ? -LASH_PX : LASH_PX)) {
    if (!canBeHit(world, gear)) continue;
    hurt(world, gear, blow.boom);
    push(world, gear, blow.dx * LASH_STRENGTH, blow.dy * LASH_STRENGTH);
    liftOverSlope(world, gear);
  }
});

export const whip: Weapon = {
  ammo: Ammo.Whip,
  title: 'Whip',
  doc: 'Does 30 damage, even through a thin wall, and flings its victims forward.',
  ...swung(GearType.Whip),
};

const DRIVEN_IN: readonly number[] = [GearType.Hedgehog, GearType.Mine, GearType.Explosives];

/** Its boom is what the victim's health is divided by. */
export const hammerBlow: GearKind = {
  ...swing(GearType.Hammer, 3, (world, blow) => {
    for (const gear of victimsOf(world, blow, 0)) {
      if (!canBeHit(world, gear)) continue;
      if (!DRIVEN_IN.includes(gear.type)) {
        hurt(world, gear, 1);
        continue;
      }
      // A share of health is not scaled as other damage is.
      const share = Math.floor((gear.health - gear.damage) / Math.max(blow.boom, 1));
      if (gear.hog && share > 0) world.kindOf(gear).hurt?.(world, gear, share);
      spawnPieces(world, { ...gear, owner: blow.owner }, GearType.HammerHit, 1, () => ({}));
    }
  }),
  init(world, gear) {
    if (world.turn.boosts.extraDamage) gear.boom = 2;
  },
};

const SHAFT = { speed: 0.36, halfWidthPx: 10, aheadPx: 34 };

/** Sinks the shaft that a hammer's victim drops into. */
export const hammerShaft: GearKind = {
  type: GearType.HammerHit,
  defaults: { radius: 8, timer: 125 },
  step(world, gear) {
    gear.y += SHAFT.speed;
    const [x, y] = [pixel(gear.x), pixel(gear.y)];
    dig(world, box(x - SHAFT.halfWidthPx, y, x + SHAFT.halfWidthPx, y + SHAFT.aheadPx), gear, SHAFT.aheadPx);
    if (--gear.timer <= 0 || y > world.environment.waterLine) world.removeGear(gear);
  },
};

export const hammer: Weapon = {
  ammo: Ammo.Hammer,
  title: 'Hammer',
  doc: "Takes a third of its victims' health, or half with extra damage, and drives them 70 pixels into the land.",
  ...swung(GearType.Hammer),
};
