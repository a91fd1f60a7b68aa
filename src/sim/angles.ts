/** Angles count from straight up, with 4096 to the full circle. */
export const ANGLE_LEVEL = 1024;
export const ANGLE_DOWN = 2048;

/** A Taylor series, because Math.sin differs between engines. */
export function sine(angle: number): number {
  const turn = angle & 4095;
  const half = turn & 2047;
  const quarter = half > ANGLE_LEVEL ? ANGLE_DOWN - half : half;
  const x = (quarter * Math.PI) / ANGLE_DOWN;
  let value = 1;
  for (let n = 18; n > 0; n -= 2) value = 1 - (value * x * x) / (n * (n + 1));
  value = quarter === ANGLE_LEVEL ? 1 : value * x;
  return turn > ANGLE_DOWN ? -value : value;
}

export interface Vector {
  x: number;
  y: number;
}

/** The unit vector along a hog's aim. */
export function aimVector(angle: number, facingLeft: boolean): Vector {
  return { x: facingLeft ? -sine(angle) : sine(angle), y: -sine(angle + ANGLE_LEVEL) };
}

export const lengthOf = (x: number, y: number): number => Math.sqrt(x * x + y * y);

/** How far a vector is from straight up, to either side. A search, because Math.atan2 differs between engines. */
export function angleFromUp(dx: number, dy: number): number {
  const rise = -dy / (lengthOf(dx, dy) || 1);
  let [low, high] = [0, ANGLE_DOWN];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sine(middle + ANGLE_LEVEL) > rise) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));
