/**
 * How contact changes the velocity of what flies and rolls. The land has no normals: a gear only knows
 * which of its four edges touch something, and takes a corner for a slope of 45 degrees. The bots' tracer
 * shares these rules, so they know nothing of the world.
 */

export interface Body {
  dx: number;
  dy: number;
  /** 0 if it never glances off slopes, 1 if it does, and more while it counts down to that after a glance. */
  advBounce: number;
}

/** Stands in for a speed of 0 that has a direction, which decides the edge that is tested next. */
const LEAST_SPEED = 1e-30;
/** On the ground, only what is faster glances. Speed here is the sum over both axes. */
const GLANCING_SPEED = 0.2;
const TICKS_BETWEEN_GLANCES = 10;
/** A gear that is slower across has a fraction of a pixel left to go. */
const CREEPING_SPEED = 0.0002;
/** A gear never quite stops hopping, but hops this many ticks long are too small to see. */
const LAST_HOP_TICKS = 8;

/**
 * The directions in which a gear leaves a slope, as measured. The rows are the corner that touches, and
 * the columns the way it was going, both in the order up-left, up-right, down-left, down-right. They are
 * not symmetrical, and some lead back into the land.
 */
// prettier-ignore
const GLANCES = [
  [[1, -1], [1, -1], [-1, 1], [1, 1]],
  [[-1, -1], [-1, 1], [-1, 1], [-1, 1]],
  [[-1, 1], [1, 1], [1, -1], [1, 1]],
  [[-1, -1], [1, -1], [-1, 1], [-1, -1]],
] as const;

export const headingOf = (speed: number): number => (speed < 0 ? -1 : 1);
const quadrant = (across: number, down: number) => (across < 0 ? 0 : 1) + (down < 0 ? 0 : 2);
const reversed = (speed: number, elasticity: number) =>
  -speed * elasticity || -headingOf(speed) * LEAST_SPEED;

export const speedOf = ({ dx, dy }: Body): number => Math.abs(dx) + Math.abs(dy);

/** Whether a body on the ground has done with bouncing and sliding. */
export const hasRolledOut = ({ dx, dy }: Body, gravity: number): boolean =>
  Math.abs(dx) < CREEPING_SPEED && 2 * Math.abs(dy) <= LAST_HOP_TICKS * Math.abs(gravity);

/** Whether contact at these edges sends a body off a slope. Each is -1, 1, or 0 for none. */
export const glances = (body: Body, side: number, end: number): boolean =>
  body.advBounce === 1 && side !== 0 && end !== 0 && (end < 0 || speedOf(body) > GLANCING_SPEED);

/** Swaps the axes of a body's speed, for contact at which it `glances`. */
export function glance(body: Body, side: number, end: number, elasticity: number, friction: number): void {
  const { dx, dy } = body;
  const way = GLANCES[quadrant(side, end)]![quadrant(dx, dy)]!;
  body.dx = way[0] * (Math.abs(dy) * elasticity * friction || LEAST_SPEED);
  body.dy = way[1] * (Math.abs(dx) * elasticity || LEAST_SPEED);
  body.advBounce = TICKS_BETWEEN_GLANCES;
}

export function bounceOffEnd(body: Body, elasticity: number, friction: number): void {
  body.dx *= friction;
  // A gear that slides does so in tiny hops, and rubs only in every other tick.
  body.dy = reversed(body.dy, elasticity);
}

export function bounceOffSide(body: Body, elasticity: number): void {
  body.dx = reversed(body.dx, elasticity);
  body.dy *= elasticity;
}

export function awaitNextGlance(body: Body, ticks: number): void {
  if (body.advBounce > 1) body.advBounce = Math.max(body.advBounce - ticks, 1);
}
