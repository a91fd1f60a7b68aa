import { LOST_BEYOND_PX, wrapWidth } from '../../physics/boundaries.js';
import { dataOf, type GearKind } from '../../gears/kind.js';
import { spawnPieces } from '../../gears/pieces.js';
import { Ammo, GearType, State } from '../../names.js';
import type { Gear } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

const SPEED = 0.7;
const ALTITUDE_PX = 300;
const APPROACH_PX = 2048;
const LEAST_WIDTH_PX = 4096;
/** The forward speed of what it drops. */
const DROP_SPEED = 0.1;
/** Napalm bursts high up, so its lead doesn't depend on the height of the target. */
const NAPALM_LEAD_PX = 90;
const DRILL_BLAST_PX = 30;

/** In the order of the states that choose them. */
const CARGOES: readonly number[] = [GearType.AirBomb, GearType.Mine, GearType.NapalmBomb, GearType.Drill];

interface Sortie {
  cargo: number;
  /** Where the next piece is let go, or null without a target. */
  dropX: number | null;
}

/** The bit of a plane's state that chose its cargo, but that would also make it sink. Scripts still see it. */
export const cargoBit = (gear: Gear): number =>
  gear.type === GearType.AirAttack ? CARGOES.indexOf(dataOf<Sortie>(gear).cargo) & State.Drowning : 0;

const farEdge = ({ land }: World) => Math.max(land.bounds.width, LEAST_WIDTH_PX) + APPROACH_PX;

const sideOf = (plane: Gear) => (plane.tag < 0 ? -1 : 1);

/** How far it is past the end of its run. */
const beyondPx = (world: World, plane: Gear, side: number) =>
  side > 0 ? plane.x - farEdge(world) : -APPROACH_PX - plane.x;

function leadPx(world: World, plane: Gear, dropPx: number): number {
  const { gravity } = world.environment;
  if (dataOf<Sortie>(plane).cargo === GearType.NapalmBomb) return NAPALM_LEAD_PX;
  return gravity > 0 && dropPx > 0 ? DROP_SPEED * Math.sqrt((2 * dropPx) / gravity) : 0;
}

function takeOff(world: World, plane: Gear): void {
  plane.tag = plane.x === 0 ? 1 : -1;
  plane.facingLeft = plane.tag < 0;
  plane.x = plane.tag > 0 ? -APPROACH_PX : farEdge(world);
  plane.y = world.land.bounds.top - ALTITUDE_PX;
  if (!plane.target) return;
  const halfSpreadPx = ((plane.health - 1) * plane.damage) / 2;
  const early = halfSpreadPx + leadPx(world, plane, plane.target.y - plane.y);
  dataOf<Sortie>(plane).dropX = plane.target.x - plane.tag * early;
}

function drop(world: World, plane: Gear, side: number): void {
  const { cargo } = dataOf<Sortie>(plane);
  const [width, { left }] = [wrapWidth(world), world.land.bounds];
  const x = width > 0 ? plane.x - width * Math.floor((plane.x - left) / width) : plane.x;
  const drill = cargo === GearType.Drill && {
    state: State.tmpFlag,
    timer: plane.timer + 1,
    boom: DRILL_BLAST_PX,
  };
  spawnPieces(world, plane, cargo, 1, () => ({ x, dx: side * DROP_SPEED, ...drill }));
}

/**
 * Comes from the left if it starts at x = 0, and otherwise from the right. The state that it starts
 * with chooses its cargo. Its health is the number of pieces left, and its damage the gap between them.
 */
export const plane: GearKind = {
  type: GearType.AirAttack,
  defaults: { radius: 150, density: 19, health: 6, damage: 30 },
  data: (): Sortie => ({ cargo: GearType.AirBomb, dropX: null }),
  init(_, gear) {
    dataOf<Sortie>(gear).cargo = CARGOES[gear.state] ?? GearType.AirBomb;
    gear.state &= ~State.Drowning;
  },
  details: (_, { tag }) => ({ facingLeft: tag < 0 }),
  step(world, gear) {
    if (gear.progress++ === 0) return takeOff(world, gear);
    const sortie = dataOf<Sortie>(gear);
    const side = sideOf(gear);
    gear.x += side * SPEED;
    if (gear.health > 0 && sortie.dropX !== null && (gear.x - sortie.dropX) * side >= 0) {
      gear.health--;
      sortie.dropX += side * gear.damage;
      drop(world, gear, side);
    }
    if (beyondPx(world, gear, side) > gear.radius) world.removeGear(gear);
  },
  coasting: {
    ticks(world, gear) {
      const { dropX } = dataOf<Sortie>(gear);
      const toDropPx = gear.health > 0 && dropX !== null ? (dropX - gear.x) * sideOf(gear) : Infinity;
      const leftPx = Math.min(
        toDropPx,
        gear.radius - beyondPx(world, gear, sideOf(gear)),
        LOST_BEYOND_PX - Math.abs(gear.x),
      );
      return gear.progress > 0 ? Math.floor(leftPx / SPEED) - 1 : 0;
    },
    pass(_, gear, ticks) {
      const dx = sideOf(gear) * SPEED;
      let { x } = gear;
      for (let tick = 0; tick < ticks; tick++) x += dx;
      gear.x = x;
      gear.progress += ticks;
    },
  },
};

function strike(cargo: number, own: Pick<Weapon, 'ammo' | 'title' | 'doc'> & Partial<Weapon>): Weapon {
  return {
    slot: 6,
    target: 'fires',
    variants: 2,
    needsSky: true,
    retreatTicks: 0,
    fire(world, _, { target, variant, fuseTicks }) {
      const values = { x: variant, target, state: CARGOES.indexOf(cargo), timer: own.timed ? fuseTicks : 0 };
      world.addGear(GearType.AirAttack, values);
    },
    ...own,
  };
}

export const airAttack = strike(GearType.AirBomb, {
  ammo: Ammo.AirAttack,
  title: 'Air attack',
  doc: 'A plane drops six bombs around the target. Left and right choose its direction.',
});

export const mineStrike = strike(GearType.Mine, {
  ammo: Ammo.MineStrike,
  title: 'Mine strike',
  doc: 'A plane drops six mines around the target.',
});

export const napalm = strike(GearType.NapalmBomb, {
  ammo: Ammo.Napalm,
  title: 'Napalm',
  doc: 'A plane drops six canisters that burst into a rain of fire, which the wind carries far.',
});

export const drillStrike = strike(GearType.Drill, {
  ammo: Ammo.DrillStrike,
  title: 'Drill strike',
  doc: 'A plane drops six drills that bore into the land until their fuses run out.',
  timed: true,
  stockFuseTicks: 5000,
});
