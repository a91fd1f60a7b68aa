import { storeOf } from '../../ammo.js';
import { lengthOf } from '../../angles.js';
import { pixel } from '../../physics/collision.js';
import { dataOf, type GearKind } from '../../gears/kind.js';
import { advanceRay } from '../../physics/ray.js';
import { Ammo, GearType, State } from '../../names.js';
import { isHog, type Gear } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';
import { isNear, pass, swallow, type Passages } from './portal-passage.js';
import { facingAt } from './portal-surface.js';
import { isLandAt } from './rope-line.js';

const SHOT_SPEED = 1.2;
const SLOWEST_SHOT = 0.1;
const MUZZLE_PX = 9;
/** Just short of a pixel, so that it leads to a neighbouring one. */
const LOOK_BACK_PX = 0.995;
const COLORS = ['blue', 'orange'];

/** As in Hedgewars, the tag is 0 or 2 for a blue or an orange shot, and one more once it is open. */
const colorOf = (portal: Gear) => (portal.tag >> 1) & 1;
const isOpen = (portal: Gear) => (portal.tag & 1) !== 0;

const portalsOf = (world: World, owner: number) =>
  world.interceptors.filter((gear) => gear.type === GearType.Portal && gear.owner === owner);

const partnerOf = (world: World, portal: Gear) =>
  portalsOf(world, portal.owner).find((other) => isOpen(other) && colorOf(other) !== colorOf(portal));

function open(world: World, portal: Gear): void {
  const spot = { x: pixel(portal.x), y: pixel(portal.y) };
  const fast = Math.max(Math.abs(portal.dx), Math.abs(portal.dy)) > LOOK_BACK_PX;
  const scale = fast ? LOOK_BACK_PX / lengthOf(portal.dx, portal.dy) : 1;
  const from = { x: pixel(portal.x - portal.dx * scale), y: pixel(portal.y - portal.dy * scale) };
  const facing = facingAt(world.land, spot, { x: from.x - spot.x, y: from.y - spot.y });
  if (!facing || world.land.planes.bouncy.get(spot.x, spot.y)) return world.removeGear(portal);
  const { x: dx, y: dy } = facing;
  Object.assign(portal, { dx, dy, tag: portal.tag | 1, state: State.Collision, progress: 0 });
}

/** The playing hog walks past a portal, but falls through a pair that opens under it. */
function drawIn(world: World, portal: Gear): void {
  const isNew = portal.progress === 0;
  portal.progress = 1;
  const partner = partnerOf(world, portal);
  if (!partner) return;
  const walker = !isNew && world.turn.clockTicks > 0 ? world.currentHog : undefined;
  swallow(world, portal, partner, walker);
  if (isNew) swallow(world, partner, portal);
}

/** A shot goes a pixel at a time along its main axis, and opens in the first pixel of land. */
function travel(world: World, shot: Gear): void {
  const { dx, dy } = shot;
  const steps = Math.max(
    Math.abs(pixel(shot.x + dx) - pixel(shot.x)),
    Math.abs(pixel(shot.y + dy) - pixel(shot.y)),
    1,
  );
  for (let step = 1; step < steps; step++) {
    shot.x += dx / steps;
    shot.y += dy / steps;
    if (isLandAt(world, shot.x, shot.y)) return open(world, shot);
  }
  shot.x -= dx - dx / steps;
  shot.y -= dy - dy / steps;
  if (advanceRay(world, shot) && isLandAt(world, shot.x, shot.y)) open(world, shot);
}

function lasts(world: World, portal: Gear): boolean {
  const { turn, environment } = world;
  if (turn.clockTicks === 0 || turn.betweenShots) portal.timer--;
  const owner = world.gears.byId.get(portal.owner);
  const teamPlays = isHog(owner) && owner.hog.team === turn.team;
  return (
    teamPlays && portal.timer > 0 && portal.y < environment.waterLine && isLandAt(world, portal.x, portal.y)
  );
}

export const portal: GearKind = {
  type: GearType.Portal,
  defaults: { radius: 17, health: 100, timer: 15000, state: State.Moving },
  data: (): Passages => ({ counts: {} }),
  inBackground: (_, gear) => isOpen(gear),
  step(world, gear) {
    if (isOpen(gear)) {
      if (lasts(world, gear)) drawIn(world, gear);
      else world.removeGear(gear);
    } else if (gear.progress++ > 0) {
      travel(world, gear);
    }
  },
  intercept(world, gear, traveller) {
    if (!isOpen(gear) || !isNear(gear, traveller)) return false;
    if (traveller.id === world.turn.hog && world.pilot?.type === GearType.Rope) return false;
    const exit = partnerOf(world, gear);
    return exit !== undefined && pass(world, gear, exit, traveller);
  },
  removed(world, gear) {
    // A shot that came to nothing is offered again.
    const last = portalsOf(world, gear.owner).every(({ id }) => id < gear.id);
    const owner = world.gears.byId.get(gear.owner);
    const store = isHog(owner) && storeOf(world, owner);
    if (!isOpen(gear) && last && store) store.portalColor = colorOf(gear);
  },
  details: (world, gear) => ({
    color: COLORS[colorOf(gear)]!,
    open: isOpen(gear),
    linked: isOpen(gear) && partnerOf(world, gear) !== undefined,
    facingX: isOpen(gear) ? gear.dx : 0,
    facingY: isOpen(gear) ? gear.dy : 0,
  }),
};

export const portalGun: Weapon = {
  ammo: Ammo.PortalGun,
  title: 'Portal gun',
  slot: 8,
  doc: 'Four shots, blue and orange in turn, that open portals on any land but rubber. What goes into one comes out of the other at the same speed, but a hog has to jump or fall in. `switch` changes the colour. They close when another team plays.',
  utility: true,
  aimed: true,
  inAir: true,
  keepsTurn: true,
  shots: 4,
  retreatTicks: 0,
  keptVariant: (world, hog) => storeOf(world, hog)!.portalColor,
  switched: (world, hog) => void (storeOf(world, hog)!.portalColor ^= 1),
  fire(world, hog, { aim }) {
    const store = storeOf(world, hog)!;
    const color = store.portalColor;
    for (const old of portalsOf(world, hog.id)) {
      if (colorOf(old) === color) world.removeGear(old);
      else dataOf<Passages>(old).counts = {};
    }
    store.portalColor = color ^ 1;
    const speed = Math.max(SHOT_SPEED + hog.dx * aim.x + hog.dy * aim.y, SLOWEST_SHOT);
    const [x, y] = [Math.floor(hog.x + aim.x * MUZZLE_PX), Math.floor(hog.y + aim.y * MUZZLE_PX)];
    const values = { x, y, dx: aim.x * speed, dy: aim.y * speed, tag: 2 * color, facingLeft: hog.facingLeft };
    world.addGear(GearType.Portal, values);
  },
};
