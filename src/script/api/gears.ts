import { clamp, type Vector } from '../../sim/angles.js';
import { HogstepError } from '../../encoding/errors.js';
import { pixel } from '../../sim/physics/collision.js';
import { Crate, crateFor, spawnCrate, type CrateContent } from '../../sim/gears/crates.js';
import { explode, MAX_BLAST_PX, workOfCrater } from '../../sim/physics/impact.js';
import { FAR_SENSE_PX, findPlace, relocate } from '../../sim/physics/placement.js';
import { GEAR_NAMES, GearType, Message } from '../../sim/names.js';
import { MAX_HEALTH } from '../../sim/rules.js';
import type { Gear } from '../../sim/state.js';
import { MAX_GEARS, type World } from '../../sim/world.js';
import { NO_CURSOR } from '../constants.js';
import { declare } from './declaration.js';
import { DELETED } from './gear-values.js';
import { ammoType, bool, choice, gear, int, optional } from './parameters.js';

/** Lua gives velocities in millionths of a pixel per tick. */
const VELOCITY_SCALE = 1e6;
const ADD_GEAR_FUEL = 500;
const MOVE_FUEL = { base: 50, neighbour: 4, widestPx: 4096 };
/** Hedgewars looks this far beyond the range that FindPlace is given. */
const PLACE_MARGIN_PX = 250;

const shownDx = ({ dx, facingLeft }: Gear) => Math.round(dx * VELOCITY_SCALE) || (facingLeft ? -1 : 0);
const shownDy = ({ dy }: Gear) => Math.round(dy * VELOCITY_SCALE);

/** A part that is given as it was read stays as it is, and a dx of -1 or 1 only says which way a gear faces. */
function setVelocity(world: World, moved: Gear, dx: number, dy: number): void {
  if (dx !== shownDx(moved)) {
    moved.dx = Math.abs(dx) > 1 ? dx / VELOCITY_SCALE : 0;
    moved.facingLeft = dx < 0;
  }
  if (dy !== shownDy(moved)) moved.dy = dy / VELOCITY_SCALE;
  world.gears.wake(moved);
}

/** Moving a hog, or a gear at rest, searches the resting gears around both places. */
function move(world: World, moved: Gear, to: Vector): void {
  if (moved.hog || moved.settled) {
    const reachPx = Math.max(moved.radius, FAR_SENSE_PX);
    const near = world.gears.countSettled(moved.x, reachPx) + world.gears.countSettled(to.x, reachPx);
    world.work += MOVE_FUEL.base + MOVE_FUEL.neighbour * near + (Math.min(reachPx, MOVE_FUEL.widestPx) >> 1);
  }
  relocate(world, moved, to);
}

function makeRoom(world: World): void {
  world.work += ADD_GEAR_FUEL + world.interceptors.length;
  if (world.gears.byId.size >= MAX_GEARS) {
    throw new HogstepError('limit', `a match has at most ${MAX_GEARS} gears`);
  }
}

function doom(world: World, doomed: Gear): void {
  doomed.message |= Message.Destroy | DELETED;
  world.gears.wake(doomed);
}

function addCrate(world: World, x: number, y: number, content: CrateContent): number | undefined {
  makeRoom(world);
  return spawnCrate(world, content, x === 0 && y === 0 ? undefined : { x, y })?.id;
}

const ammoCrate = (name: string, kind: number, doc: string) =>
  declare(
    name,
    { doc, takes: [int('x'), int('y'), ammoType(), optional(int('amount'))], gives: ['gear'] },
    ({ world }, x, y, ammo, amount) =>
      addCrate(world, x, y, { kind, ammo, amount: Math.max(amount ?? 0, 0) }),
  );

const fakeCrate = (name: string, kind: number) =>
  declare(
    `SpawnFake${name}Crate`,
    {
      doc: 'Adds an empty crate, which may explode or poison when it is collected.',
      takes: [int('x'), int('y'), optional(bool('explode')), optional(bool('poison'))],
      gives: ['gear'],
    },
    ({ world }, x, y, explodes, poisons) => {
      const traps = (explodes ? Crate.explosive : 0) | (poisons ? Crate.poisonous : 0);
      return addCrate(world, x, y, { kind: kind | Crate.fake | traps, amount: 0 });
    },
  );

export const GEAR_FUNCTIONS = [
  declare(
    'AddGear',
    {
      doc: 'Adds a gear. A timer of 0 keeps the default of its type.',
      differs:
        'A match has at most 10,000 gears, to bound the cost of a tick. Hogs come only from AddHog, as one without a team is not safe to step.',
      takes: [
        int('x'),
        int('y'),
        choice('gearType', GEAR_NAMES.length),
        int('state'),
        int('dx'),
        int('dy'),
        int('timer'),
      ],
      gives: ['gear'],
    },
    ({ world }, x, y, type, state, dx, dy, timer) => {
      if (type === GearType.Hedgehog) throw new HogstepError('bad_argument', 'hogs are added with AddHog');
      makeRoom(world);
      const motion = { dx: dx / VELOCITY_SCALE, dy: dy / VELOCITY_SCALE, facingLeft: dx < 0 };
      return world.addGear(type, { x, y, state, ...motion, ...(timer !== 0 && { timer }) }).id;
    },
  ),
  declare('DeleteGear', { doc: 'Removes a gear in its next step.', takes: [gear()] }, ({ world }, doomed) =>
    doom(world, doomed),
  ),
  declare(
    'SpawnHealthCrate',
    {
      doc: 'Adds a health crate. At 0, 0 it falls to a random place.',
      takes: [int('x'), int('y'), optional(int('health'))],
      gives: ['gear'],
    },
    ({ world }, x, y, health) =>
      addCrate(world, x, y, { kind: Crate.health, amount: health && clamp(health, 0, MAX_HEALTH) }),
  ),
  ammoCrate('SpawnAmmoCrate', Crate.ammo, 'Adds a weapon crate. At 0, 0 it falls to a random place.'),
  ammoCrate('SpawnUtilityCrate', Crate.utility, 'Adds a utility crate. At 0, 0 it falls to a random place.'),
  declare(
    'SpawnSupplyCrate',
    {
      doc: 'Adds a weapon or utility crate, whichever the ammo comes in.',
      takes: [int('x'), int('y'), ammoType(), optional(int('amount'))],
      gives: ['gear'],
    },
    ({ world }, x, y, ammo, amount) =>
      addCrate(world, x, y, { kind: crateFor(world, ammo), ammo, amount: Math.max(amount ?? 0, 0) }),
  ),
  fakeCrate('Ammo', Crate.ammo),
  fakeCrate('Health', Crate.health),
  fakeCrate('Utility', Crate.utility),
  declare(
    'GetGearTarget',
    { doc: 'Where a gear is headed or aimed.', takes: [gear()], gives: ['x', 'y'] },
    (_, { target }) => (target ? [pixel(target.x), pixel(target.y)] : [NO_CURSOR, 0]),
  ),
  declare(
    'SetGearTarget',
    { doc: "Sets a gear's target.", takes: [gear(), int('x'), int('y')] },
    ({ world }, aimed, x, y) => {
      if (aimed.target && pixel(aimed.target.x) === x && pixel(aimed.target.y) === y) return;
      aimed.target = x === NO_CURSOR ? null : { x, y };
      world.gears.wake(aimed);
    },
  ),
  declare(
    'Explode',
    {
      doc: 'Sets off a blast. The options are a sum of `EXPL` constants.',
      takes: [int('x'), int('y'), int('radius'), optional(int('options'))],
      gives: ['done'],
      ifMissing: false,
    },
    ({ world }, x, y, radius, options) => {
      const size = clamp(radius, 0, MAX_BLAST_PX);
      world.work += workOfCrater(world, size);
      explode(world, { x, y }, size, options);
      return true;
    },
  ),
  declare(
    'FindPlace',
    {
      doc: 'Moves a gear to a random spot on the ground between two x positions, or up to 250 pixels beyond if there is none. With `fall` it starts at the top of the open space over that spot. If it finds no spot, it deletes the gear and gives nil.',
      takes: [gear(), bool('fall'), int('left'), int('right'), optional(bool('tryHarder'))],
      gives: ['gear'],
    },
    ({ world }, moved, falling, left, right) => {
      world.work += 4 * world.gears.byId.size;
      const within = (marginPx: number) =>
        findPlace(world, {
          radius: moved.radius,
          left: left - marginPx,
          right: right + marginPx,
          self: moved,
          falling,
        });
      const place = left <= right ? (within(0) ?? within(PLACE_MARGIN_PX)) : undefined;
      if (place) relocate(world, moved, place);
      else doom(world, moved);
      return place && moved.id;
    },
  ),
  declare('GetX', { doc: "A gear's x position.", takes: [gear()], gives: ['x'] }, (_, { x }) => pixel(x)),
  declare('GetY', { doc: "A gear's y position.", takes: [gear()], gives: ['y'] }, (_, { y }) => pixel(y)),
  declare(
    'GetGearPosition',
    { doc: "A gear's position.", takes: [gear()], gives: ['x', 'y'] },
    (_, { x, y }) => [pixel(x), pixel(y)],
  ),
  declare(
    'SetGearPosition',
    { doc: 'Moves a gear.', takes: [gear(), int('x'), int('y')] },
    ({ world }, moved, x, y) => move(world, moved, { x, y }),
  ),
  declare(
    'GetGearVelocity',
    {
      doc: 'In millionths of a pixel per tick. A still gear that faces left has a dx of -1.',
      takes: [gear()],
      gives: ['dx', 'dy'],
    },
    (_, of) => [shownDx(of), shownDy(of)],
  ),
  declare(
    'SetGearVelocity',
    { doc: 'In millionths of a pixel per tick.', takes: [gear(), int('dx'), int('dy')] },
    ({ world }, moved, dx, dy) => setVelocity(world, moved, dx, dy),
  ),
  declare(
    'CopyPV',
    { doc: 'Gives one gear the position and velocity of another.', takes: [gear('from'), gear('to')] },
    ({ world }, from, to) => {
      move(world, to, from);
      Object.assign(to, { dx: from.dx, dy: from.dy, facingLeft: from.facingLeft });
    },
  ),
  declare('FollowGear', { doc: 'Points the camera at a gear.', takes: [gear()] }, ({ world }, { id }) => {
    world.environment.followed = id;
  }),
  declare(
    'GetFollowGear',
    { doc: 'The gear that the camera follows.', takes: [], gives: ['gear'] },
    ({ world }) => world.environment.followed || null,
  ),
];
