import { clamp } from '../../sim/angles.js';
import type { KeptVisualGear } from '../display.js';
import { VISUAL_GEARS } from '../presentation-names.js';
import { addVisualGear, countdownOf, expireIn, findVisualGear, removeVisualGear } from '../visual-gears.js';
import { declare, MISSING } from './declaration.js';
import { bool, choice, int, optional, parameter, real } from './parameters.js';

const TOP_LAYER = 6;
const KINDS = VISUAL_GEARS.map((name) => name.toLowerCase());
const FRACTIONS = ['x', 'y', 'dx', 'dy', 'angle'] as const;
const INTEGERS = ['frame', 'frameTicks', 'state', 'timer', 'tint'] as const;
const VALUES = [...FRACTIONS, ...INTEGERS, 'scale'] as const;

const visualGear = () =>
  parameter<KeptVisualGear>(
    'visualGear',
    ({ display, stack }, index) => findVisualGear(display, stack.number(index) | 0) ?? MISSING,
  );

export const VISUAL_GEAR_FUNCTIONS = [
  declare(
    'AddVisualGear',
    {
      doc: 'Adds a decoration of a `vgt` type. Gives nil if there are 2,000 already, or 1,000 unless it is critical.',
      differs:
        'Lockstep needs handles and lifetimes to be the same on every peer. So circles, clouds and flakes stay, health tags and line trails last for their timer, straight shots, dust and smoke rings for their frameTicks, and the rest for 1,000 ticks.',
      takes: [
        int('x'),
        int('y'),
        choice('type', KINDS.length),
        int('state'),
        bool('critical'),
        optional(int('layer')),
      ],
      gives: ['visualGear'],
    },
    ({ world, display }, x, y, type, state, critical, given) => {
      const layer = given === undefined || given < 0 ? null : clamp(given, 0, TOP_LAYER);
      return addVisualGear(world, display, type, { x, y, state, layer }, critical);
    },
  ),
  declare(
    'DeleteVisualGear',
    { doc: 'Removes a visual gear.', takes: [visualGear()], gives: ['done'], ifMissing: false },
    ({ world, display }, visual) => {
      removeVisualGear(world, display, visual);
      return true;
    },
  ),
  declare(
    'GetVisualGearType',
    { doc: "A visual gear's type.", takes: [visualGear()], gives: ['type'] },
    (_, { kind }) => KINDS.indexOf(kind),
  ),
  declare(
    'GetVisualGearValues',
    {
      doc: "A visual gear's values.",
      differs:
        'They are as they were last set, but for the one that counts its life down. Each client does the moving for itself, at its own frame rate.',
      takes: [visualGear()],
      gives: VALUES,
    },
    ({ world }, visual) => {
      const { x, y, dx, dy, angle, frame, frameTicks, state, timer, tint, scale } = visual;
      const values = [x, y, dx, dy, angle, frame, frameTicks, state, timer, tint, scale];
      const countdown = countdownOf(visual);
      if (countdown) values[VALUES.indexOf(countdown)] = Math.max(visual.endTick! - world.turn.tick, 0);
      return values;
    },
  ),
  declare(
    'SetVisualGearValues',
    {
      doc: 'Sets those of them that are not nil. A circle has its radius in `state` and its thickness in `timer`.',
      takes: [
        visualGear(),
        ...VALUES.map((name) => optional(INTEGERS.some((each) => each === name) ? int(name) : real(name))),
      ],
    },
    ({ world, display }, visual, x, y, dx, dy, angle, frame, frameTicks, state, timer, tint, scale) => {
      if ((x ?? visual.x) !== visual.x || (y ?? visual.y) !== visual.y) visual.startTick = world.turn.tick;
      visual.x = x ?? visual.x;
      visual.y = y ?? visual.y;
      visual.dx = dx ?? visual.dx;
      visual.dy = dy ?? visual.dy;
      visual.angle = angle ?? visual.angle;
      visual.frame = frame ?? visual.frame;
      visual.frameTicks = frameTicks ?? visual.frameTicks;
      visual.state = state ?? visual.state;
      visual.timer = timer ?? visual.timer;
      // The same tint again holds back a circle that pulses, and changes nothing else.
      const pulses = visual.kind === 'circle' && visual.frame > 0;
      if (tint !== undefined && (pulses || tint >>> 0 !== visual.tint)) visual.tintTick = world.turn.tick;
      visual.tint = (tint ?? visual.tint) >>> 0;
      visual.scale = scale ?? visual.scale;
      const countdown = countdownOf(visual);
      const ticks = countdown && (countdown === 'timer' ? timer : frameTicks);
      if (ticks !== undefined && visual.endTick! >= 0) expireIn(world, display, visual, ticks);
    },
  ),
];
