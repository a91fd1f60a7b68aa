/** What a strategy may answer with, and the timed inputs that it comes to. */
import { z } from 'zod';
import type { Input } from '../match/index.js';
import { inputSchema } from '../match/schemas.js';
import { ANGLE_DOWN } from '../sim/angles.js';
import { WEAPON_NAMES } from '../sim/names.js';

export const MAX_PLAN_INPUTS = 128;
export const MAX_PLAN_TICKS = 60_000;
export const PHASE_TICKS = 512;

/** Inputs at exact offsets from a start that the driver picks. */
export interface Plan {
  /** At most 128, in order. */
  inputs: { afterTicks: number; input: Input }[];
  /** When it is over. */
  ticks: number;
  /**
   * Ropes and saucers move to the beat of the match's ticks. A plan that uses one comes out as it was meant
   * only if it starts at a tick that leaves this remainder, divided by `PHASE_TICKS`.
   */
  phase?: number;
}

const coordinate = z.number().min(-1e6).max(1e6);
const point = { x: coordinate, y: coordinate };
const offset = z.int().min(0).max(MAX_PLAN_TICKS);

/** Ends early where the way is blocked. */
const walk = z.strictObject({ type: z.literal('walk'), toX: coordinate });
/** `back` is the back flip: the highest jump, which drifts a little against the way the hog faces. */
const jump = z.strictObject({
  type: z.literal('jump'),
  kind: z.enum(['long', 'high', 'back']),
  facingLeft: z.boolean().optional(),
  /** The next move follows this long after the last press, in mid-air. By default the hog lands first. */
  ticks: offset.optional(),
});
/** Hands the turn to another hog of the team. It takes a round of `switch`, unless the rules offer one. */
const handOver = z.strictObject({ type: z.literal('switch'), toHog: z.int() });
/**
 * Takes up a tool or a boost. The next move follows as soon as a rope has caught, a parachute has opened, or a
 * saucer, blowtorch or pickhammer has started. A rope that is used from a rope lets go of that first.
 */
const use = z.strictObject({
  type: z.literal('use'),
  weapon: z.enum(WEAPON_NAMES),
  /** Only a hog that stands can turn round. */
  facingLeft: z.boolean().optional(),
  angle: z.number().min(0).max(ANGLE_DOWN).optional(),
  /** Where a girder goes, or a teleport. */
  target: z.object(point).optional(),
  variant: z.int().min(0).optional(),
});
const arrow = z.int().min(-1).max(1).optional();
/** Holds arrow keys: -1 is left or up. A saucer takes each `steer` as one push. */
const steer = z.strictObject({ type: z.literal('steer'), ticks: offset, x: arrow, y: arrow });
/** Lets go of the rope, or puts the tool away. */
const release = z.strictObject({ type: z.literal('release') });
/** Lets a weapon fall from a rope, a parachute or a saucer. */
const drop = z.strictObject({
  type: z.literal('drop'),
  weapon: z.enum(WEAPON_NAMES),
  fuseSeconds: z.int().min(1).max(5).optional(),
});
/** Waits until the hog stands. Every route ends so, unless it leaves the hog hanging on a rope. */
const land = z.strictObject({ type: z.literal('land') });
const move = z.discriminatedUnion('type', [walk, jump, handOver, use, steer, release, drop, land]);
const route = z.array(move).max(2 * MAX_PLAN_INPUTS);

const attack = z.strictObject({
  type: z.literal('attack'),
  weapon: z.enum(WEAPON_NAMES),
  /**
   * The target of a weapon that takes one. With any other, the hog faces this point and aims straight
   * at it, unless `facingLeft` and `angle` say otherwise.
   */
  target: z.object(point).optional(),
  facingLeft: z.boolean().optional(),
  /** 0 is straight up, 1024 level and 2048 straight down. */
  angle: z.number().min(0).max(ANGLE_DOWN).optional(),
  /** From 0 to 1, which is the default. */
  power: z.number().min(0).max(1).optional(),
  fuseSeconds: z.int().min(1).max(5).optional(),
  /** From 1 to 5, for a weapon that bounces. It stays so for later attacks. */
  bounciness: z.int().min(1).max(5).optional(),
  /** The form or direction of a weapon that has several. A plane comes from the left at 0, from the right at 1. */
  variant: z.int().min(0).optional(),
  /** Presses attack a second time, which stops a cake. */
  againAfterTicks: offset.optional(),
  /** Moves to make before the attack. */
  approach: route.optional(),
  /** Moves to make after it. */
  retreat: route.optional(),
});

const inOrder = (inputs: Plan['inputs']) =>
  inputs.every(({ afterTicks }, at) => afterTicks >= (inputs[at - 1]?.afterTicks ?? 0));

export const choiceSchema = z.discriminatedUnion('type', [
  attack,
  walk,
  jump,
  handOver,
  z.strictObject({ type: z.literal('go'), route }),
  z.strictObject({ type: z.literal('wait'), ticks: z.int().min(1) }),
  z.strictObject({ type: z.literal('skip') }),
  /** For a turn in which the view says `placing`. */
  z.strictObject({ type: z.literal('place'), ...point }),
  z.strictObject({
    type: z.literal('inputs'),
    inputs: z
      .array(z.strictObject({ afterTicks: offset, input: inputSchema }))
      .max(MAX_PLAN_INPUTS)
      .refine(inOrder, 'must be in order of afterTicks'),
    /** When it is over, if that is later than its last input. Keys that are still held are then let go. */
    ticks: offset.optional(),
  }),
]);

export type Choice = z.infer<typeof choiceSchema>;
export type Attack = z.infer<typeof attack>;
export type Move = z.infer<typeof move>;

/** A choice that is malformed, or that the rules don't allow at this moment. */
export class IllegalChoice extends Error {}

export function parseChoice(answer: unknown): Choice {
  const parsed = choiceSchema.safeParse(answer);
  if (parsed.success) return parsed.data;
  const { path, message } = parsed.error.issues[0]!;
  throw new IllegalChoice([...path, message].map(String).join(': '));
}
