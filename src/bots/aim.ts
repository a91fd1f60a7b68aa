import { ANGLE_DOWN, ANGLE_LEVEL, lengthOf, sine } from '../sim/angles.js';

export interface Aim {
  facingLeft: boolean;
  /** 0 is straight up, 1024 level and 2048 straight down. */
  angle: number;
}

/** The aim that points along a vector. A search, because Math.atan2 differs between engines. */
export function aimAlong(dx: number, dy: number): Aim {
  const rise = -dy / (lengthOf(dx, dy) || 1);
  let [low, high] = [0, ANGLE_DOWN];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sine(middle + ANGLE_LEVEL) > rise) low = middle + 1;
    else high = middle;
  }
  return { facingLeft: dx < 0, angle: low };
}
