import { angleFromUp, lengthOf, type Vector } from '../sim/angles.js';

export interface Aim {
  facingLeft: boolean;
  /** 0 is straight up, 1024 level and 2048 straight down. */
  angle: number;
}

/** The aim that points along a vector. */
export function aimAlong(dx: number, dy: number): Aim {
  return { facingLeft: dx < 0, angle: angleFromUp(dx, dy) };
}

export const distance = (a: Vector, b: Vector): number => lengthOf(a.x - b.x, a.y - b.y);
