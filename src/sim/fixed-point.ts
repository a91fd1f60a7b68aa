/**
 * Hedgewars counts in steps of 2^-32, so that its 0.15 is a little less and its 0.01 a little more. Hogs start
 * on whole pixels with round speeds, and so that little often decides on which tick they reach a wall.
 */
import type { Vector } from './angles.js';

const STEPS = 4294967296;

/** The least speed that there is, in pixels per tick. */
export const LEAST_SPEED = 1 / STEPS;

/** The nearest value that Hedgewars can hold. Sums of such values are exact. */
export const fixedPoint = (value: number): number => Math.round(value * STEPS) / STEPS;

/** What is left of a product or a quotient there. */
export const truncated = (value: number): number => Math.trunc(value * STEPS) / STEPS;

/** Its square roots have only 16 binary places, and are rounded down. */
export const coarseLength = (x: number, y: number): number =>
  Math.floor(Math.sqrt(truncated(x * x) + truncated(y * y)) * 65536) / 65536;

/** The unit vector along x and y, with the errors that it has there. */
export function coarseDirection(x: number, y: number): Vector {
  const scale = truncated(1 / (coarseLength(x, y) || 1));
  return { x: truncated(x * scale), y: truncated(y * scale) };
}
