import { lengthOf, type Vector } from '../../angles.js';
import { isBlocked } from '../../physics/collision.js';
import type { GearKind } from '../../gears/kind.js';
import { cancelAttack, finishAttack } from '../../hogs/attack.js';
import { girder, type Shape } from '../../land/shapes.js';
import { Ammo, GearType, Obstacle } from '../../names.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';

const GIRDER_FRAMES = 8;
const RUBBER_FRAMES = 4;

/** A rubber band lies like a long girder. */
const shapeOf = ({ x, y }: Vector, frame: number, rubber: boolean): Shape =>
  girder(x, y, rubber ? RUBBER_FRAMES + (frame & 3) : frame);

function whyTooFar(world: World, hog: Vector, at: Vector): string | undefined {
  const reach = world.environment.buildReachPx;
  const far = reach > 0 && lengthOf(at.x - hog.x, at.y - hog.y) > reach;
  return far ? `that is more than ${reach} pixels from the hog` : undefined;
}

function whyNoRoom(world: World, at: Vector, shape: Shape): string | undefined {
  const { width, height } = world.land.bounds;
  if (at.x < 0 || at.y < 0 || at.x >= width || at.y >= height) return 'that is outside the map';
  let blocked = false;
  shape(height, (x0, x1, y) => (blocked ||= isBlocked(world, Obstacle.all, undefined, x0, y, x1, y)));
  return blocked ? 'something is in the way' : undefined;
}

/** Builds a girder or a rubber band, and tells scripts. False if there is no room. */
export function build(world: World, at: Vector, frame: number, rubber: boolean): boolean {
  const shape = shapeOf(at, frame, rubber);
  if (whyNoRoom(world, at, shape)) return false;
  world.land.fill(shape, rubber ? 'bouncy' : world.land.climate.ice ? 'ice' : 'solid');
  world.raise(rubber ? 'RubberPlacement' : 'GirderPlacement', frame, at.x, at.y);
  return true;
}

/** Lasts a tick, in which scripts can read its target. Its tag is the frame, which scripts give as its state. */
export const girderSite: GearKind = {
  type: GearType.Girder,
  defaults: {},
  init(_, gear) {
    gear.tag ||= gear.state % GIRDER_FRAMES;
    gear.state = 0;
  },
  step(world, gear) {
    const { target } = gear;
    const near = target && !whyTooFar(world, world.currentHog ?? gear, target);
    const built = near && build(world, target, gear.tag & 7, gear.ammo === Ammo.Rubber);
    if (gear.ammo === world.turn.openAttack) (built ? finishAttack : cancelAttack)(world);
    world.removeGear(gear);
  },
};

function tool(ammo: number, variants: number, texts: Pick<Weapon, 'title' | 'doc' | 'differences'>): Weapon {
  return {
    ammo,
    ...texts,
    slot: 7,
    utility: true,
    target: 'fires',
    variants,
    keepsTurn: true,
    finishedByGear: true,
    retreatTicks: 0,
    refuses: (world, hog, { target, variant }) =>
      whyTooFar(world, hog, target!) ??
      whyNoRoom(world, target!, shapeOf(target!, variant, ammo === Ammo.Rubber)),
    fire: (world, hog, { target, variant }) =>
      world.addGear(GearType.Girder, { x: hog.x, y: hog.y, target, tag: variant, ammo }),
  };
}

export const girderTool = tool(Ammo.Girder, GIRDER_FRAMES, {
  title: 'Girder',
  doc: 'Builds a short or long girder within 256 pixels. On an icy theme it is slippery.',
  differences: [
    'It is a plain bar, since Hedgewars takes the outline from its art, which hogstep does not have.',
  ],
});

export const rubberTool = tool(Ammo.Rubber, RUBBER_FRAMES, {
  title: 'Rubber',
  doc: 'Builds a band of bouncy land within 256 pixels.',
  differences: ['It has the outline of a long girder, since Hedgewars takes the outline from its art.'],
});
