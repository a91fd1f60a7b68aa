import { lengthOf, type Vector } from '../../angles.js';
import type { GearKind } from '../../gears/kind.js';
import { advanceRay } from '../../gears/ray.js';
import { Ammo, GearType, State } from '../../names.js';
import { isHog, type Gear } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';
import { isWithin, pass, swallow } from './portal-passage.js';
import { isLandAt } from './rope-line.js';

const SHOT_SPEED = 1.2;
const SLOWEST_SHOT = 0.1;
const MUZZLE_PX = 9;
const SURVEY_RADIUS_PX = 8;
const COLORS = ['blue', 'orange'];

/** As in Hedgewars, the tag is 0 or 2 for a blue or an orange shot, and one more once it is open. */
const colorOf = (portal: Gear) => (portal.tag >> 1) & 1;
const isOpen = (portal: Gear) => (portal.tag & 1) !== 0;

const portalsOf = (world: World, owner: number) =>
  world.interceptors.filter((gear) => gear.type === GearType.Portal && gear.owner === owner);

const partnerOf = (world: World, portal: Gear) =>
  portalsOf(world, portal.owner).find((other) => isOpen(other) && colorOf(other) !== colorOf(portal));

/** The way that the land faces at a spot: towards the open air around it. */
function surfaceAt(world: World, { x, y }: Vector): Vector {
  const sum = { x: 0, y: 0 };
  for (let down = -SURVEY_RADIUS_PX; down <= SURVEY_RADIUS_PX; down++) {
    for (let across = -SURVEY_RADIUS_PX; across <= SURVEY_RADIUS_PX; across++) {
      if (lengthOf(across, down) > SURVEY_RADIUS_PX || isLandAt(world, x + across, y + down)) continue;
      sum.x += across;
      sum.y += down;
    }
  }
  const length = lengthOf(sum.x, sum.y) || 1;
  return { x: sum.x / length, y: sum.y / length };
}

function open(world: World, portal: Gear): void {
  const { x: dx, y: dy } = surfaceAt(world, portal);
  const rubber = world.land.planes.bouncy.get(portal.x, portal.y);
  if (rubber || dx * portal.dx + dy * portal.dy >= 0) return world.removeGear(portal);
  Object.assign(portal, { dx, dy, tag: portal.tag | 1, state: State.Collision });
  const partner = partnerOf(world, portal);
  if (!partner) return;
  swallow(world, portal, partner);
  swallow(world, partner, portal);
}

function lasts(world: World, portal: Gear): boolean {
  const { turn, environment } = world;
  // This is what ends a turn in which something falls through a pair of portals for ever.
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
  inBackground: (_, gear) => isOpen(gear),
  step(world, gear) {
    if (isOpen(gear)) {
      if (!lasts(world, gear)) world.removeGear(gear);
    } else if (advanceRay(world, gear)) {
      const [x, y] = [Math.floor(gear.x), Math.floor(gear.y)];
      if (isLandAt(world, x, y)) open(world, Object.assign(gear, { x, y }));
    }
  },
  intercept(world, gear, traveller) {
    if (!isOpen(gear) || traveller.type === GearType.Portal || !isWithin(gear, traveller)) return false;
    const exit = partnerOf(world, gear);
    return exit !== undefined && pass(world, gear, exit, traveller);
  },
  removed(world, gear) {
    // A shot that came to nothing is offered again.
    const last = portalsOf(world, gear.owner).every(({ id }) => id < gear.id);
    const inHand = world.turn.hog === gear.owner && world.currentHog?.hog.weapon === Ammo.PortalGun;
    if (!isOpen(gear) && last && inHand) world.turn.variant = colorOf(gear);
  },
  details: (world, gear) => ({
    color: COLORS[colorOf(gear)]!,
    open: isOpen(gear),
    linked: isOpen(gear) && partnerOf(world, gear) !== undefined,
    facingX: isOpen(gear) ? gear.dx : 0,
    facingY: isOpen(gear) ? gear.dy : 0,
  }),
};

/** The turn's variant is the colour of the next shot. */
export const portalGun: Weapon = {
  ammo: Ammo.PortalGun,
  title: 'Portal gun',
  slot: 8,
  doc: 'Four shots, blue and orange in turn, that open portals on any land but rubber. What goes into one comes out of the other at the same speed. `switch` changes the colour. They close when another team plays.',
  differences: [
    'It starts with blue whenever it is taken in hand.',
    'A walking cake passes portals by.',
    'On uneven land a portal can face some 20 degrees differently.',
    'What moves slower than 0.08 pixels a tick stays out of a portal in a floor, unless the pair opens under it.',
  ],
  utility: true,
  aimed: true,
  inAir: true,
  keepsTurn: true,
  shots: 4,
  retreatTicks: 0,
  switched: ({ turn }) => void (turn.variant ^= 1),
  fire(world, hog, { aim }) {
    const color = world.turn.variant & 1;
    for (const old of portalsOf(world, hog.id)) if (colorOf(old) === color) world.removeGear(old);
    world.turn.variant = color ^ 1;
    const speed = Math.max(SHOT_SPEED + hog.dx * aim.x + hog.dy * aim.y, SLOWEST_SHOT);
    const [x, y] = [Math.floor(hog.x + aim.x * MUZZLE_PX), Math.floor(hog.y + aim.y * MUZZLE_PX)];
    const values = { x, y, dx: aim.x * speed, dy: aim.y * speed, tag: 2 * color, facingLeft: hog.facingLeft };
    world.addGear(GearType.Portal, values);
  },
};
