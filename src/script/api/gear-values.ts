import { clamp } from '../../sim/angles.js';
import { GearType, Message } from '../../sim/names.js';
import { MAX_HEALTH } from '../../sim/rules.js';
import type { Gear } from '../../sim/state.js';
import { ENDLESS_FUEL } from '../../sim/weapons/movement/thrust.js';
import { bareRadius } from '../../sim/weapons/placed/air-mine.js';
import type { World } from '../../sim/world.js';
import { declare, type Declaration } from './declaration.js';
import { stockNotes } from './gear-notes.js';
import { keptState, shownState } from './gear-state.js';
import { gear, int, optional } from './parameters.js';

type Field = { [K in keyof Gear]: Gear[K] extends number ? K : never }[keyof Gear];

const FUEL_PER_VALUE = 20;
/** Lua gives fractions in ten-thousandths. */
const FRACTION_SCALE = 10000;
const SCALED: readonly Field[] = ['elasticity', 'friction', 'density'];
/** The ranges outside which a value would stall or break the simulation. */
const RANGES: Partial<Record<Field, [number, number]>> = {
  health: [-MAX_HEALTH, MAX_HEALTH],
  damage: [0, MAX_HEALTH],
  karma: [0, MAX_HEALTH],
  radius: [0, 512],
  boom: [0, 2048],
  elasticity: [-10 * FRACTION_SCALE, 10 * FRACTION_SCALE],
  friction: [-10 * FRACTION_SCALE, 10 * FRACTION_SCALE],
};

/** A rope keeps its length and its reach in these, in pixels. No scheme gives it more. */
const ROPE_PX: [number, number] = [0, 45_000 * FRACTION_SCALE];
const ROPE_RANGES = { ...RANGES, elasticity: ROPE_PX, friction: ROPE_PX };

const HOG_HEALTH: [number, number] = [0, MAX_HEALTH];

/** What scripts see of DeleteGear in a message. They take `gmDestroy` to mean that a crate was collected. */
export const DELETED = 0x10000;

function read(from: Gear, field: Field): number {
  const value = field === 'radius' ? bareRadius(from) : from[field];
  if (field === 'message' && value & DELETED) return value & ~Message.Destroy;
  return SCALED.includes(field) ? Math.round(value * FRACTION_SCALE) : value;
}

function write(world: World, to: Gear, field: Field, given: number): void {
  // What scripts read is rounded or cut down, so writing it back must not replace the true value.
  if (given === (read(to, field) | 0)) return world.gears.wake(to);
  const ranges = to.type === GearType.Rope ? ROPE_RANGES : RANGES;
  const range = field === 'health' && to.hog ? HOG_HEALTH : ranges[field];
  const endless = field === 'health' && !to.hog && given === ENDLESS_FUEL;
  const value = range && !endless ? clamp(given, ...range) : given;
  if (field === 'radius') {
    world.work += world.gears.byId.size >> 2;
    world.gears.unsettle(to);
  }
  to[field] = SCALED.includes(field) ? value / FRACTION_SCALE : value;
  if (field === 'message' && value & DELETED) to.message |= Message.Destroy;
  world.gears.wake(to);
}

const getter = (name: string, field: Field, what: string) =>
  declare(`Get${name}`, { doc: `A gear's ${what}.`, takes: [gear()], gives: [field] }, (_, from) =>
    read(from, field),
  );

const accessors = (name: string, field: Field, what: string): Declaration[] => [
  getter(name, field, what),
  declare(
    `Set${name}`,
    { doc: `Sets a gear's ${what}.`, takes: [gear(), int(field)] },
    ({ world }, to, value) => write(world, to, field, value),
  ),
];

/** What GetGearValues gives. Those that are no field of a gear are kept in its notes. */
// prettier-ignore
const VALUES = [
  'angle', 'power', 'wdTimer', 'radius', 'density', 'karma', 'dirAngle', 'advBounce', 'impactSound',
  'impactSounds', 'tint', 'damage', 'boom',
] as const;
const isField = (of: Gear, name: string): name is Field => name in of;

function freshNotes(world: World, of: Gear): number[] {
  const stock: Partial<Record<string, number>> = stockNotes(world, of);
  return VALUES.map((name) => stock[name] ?? 0);
}

export const GEAR_VALUE_FUNCTIONS = [
  getter('GearType', 'type', 'type, a `gt` constant'),
  getter('GearRadius', 'radius', 'radius in pixels'),
  declare(
    'GetState',
    { doc: "A gear's state, a sum of `gst` constants.", takes: [gear()], gives: ['state'] },
    ({ world }, from) => shownState(world, from),
  ),
  declare(
    'SetState',
    { doc: "Sets a gear's state, a sum of `gst` constants.", takes: [gear(), int('state')] },
    ({ world }, to, state) =>
      write(world, to, 'state', state === shownState(world, to) ? to.state : keptState(world, to, state)),
  ),
  ...accessors('GearMessage', 'message', 'message, a sum of `gm` constants'),
  ...accessors('Health', 'health', 'health'),
  ...accessors('Timer', 'timer', 'timer in ticks'),
  ...accessors('FlightTime', 'flightTicks', 'flight time'),
  ...accessors('Tag', 'tag', 'tag'),
  ...accessors('GearPos', 'pos', '`Pos` value, whose meaning depends on its type'),
  ...accessors('GearCollisionMask', 'mask', 'collision mask, a sum of `lf` constants'),
  ...accessors('GearElasticity', 'elasticity', 'elasticity, times 10,000'),
  ...accessors('GearFriction', 'friction', 'friction, times 10,000'),
  declare(
    'GetGearValues',
    { doc: "A gear's other values.", takes: [gear()], gives: VALUES },
    ({ world }, from) => {
      world.work += VALUES.length * FUEL_PER_VALUE;
      const notes = from.notes ?? freshNotes(world, from);
      const noted = (name: string, at: number) => (name === 'dirAngle' ? notes[at]! : notes[at]! >>> 0);
      return VALUES.map((name, at) => (isField(from, name) ? read(from, name) : noted(name, at)));
    },
  ),
  declare(
    'SetGearValues',
    {
      doc: 'Sets those of them that are not nil.',
      differs:
        '`dirAngle`, the sounds and the tint are kept, but have no effect. A radius is at most 512, and a boom 2,048.',
      takes: [gear(), ...VALUES.map((name) => optional(int(name)))],
    },
    ({ world }, to, ...values) => {
      world.work += VALUES.length * FUEL_PER_VALUE;
      VALUES.forEach((name, at) => {
        const value = values[at];
        if (value === undefined) return;
        if (isField(to, name)) write(world, to, name, value);
        else if (value !== ((to.notes ?? freshNotes(world, to))[at]! | 0))
          (to.notes ??= freshNotes(world, to))[at] = value;
      });
    },
  ),
];
