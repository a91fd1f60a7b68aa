/** Art is lists of flat shapes around the origin, facing right, in the pixels of the land. */
export interface Shape {
  points: readonly number[];
  color: number;
  /** A line of this width. Without one, the shape is filled. */
  width?: number;
}

export type Sprite = readonly Shape[];

export const INK = 0x22202e;
export const WHITE = 0xffffff;

/** Angles are in turns, clockwise from the right. */
export function arc(x: number, y: number, rx: number, ry: number, from = 0, to = 1): number[] {
  const steps = Math.ceil(Math.min(10 + Math.max(rx, ry), 64) * Math.abs(to - from));
  const points = [];
  for (let step = 0; step <= steps; step++) {
    const angle = (from + ((to - from) * step) / steps) * 2 * Math.PI;
    points.push(x + rx * Math.cos(angle), y + ry * Math.sin(angle));
  }
  return points;
}

export const poly = (color: number, ...points: number[]): Shape => ({ color, points });
export const line = (color: number, width: number, ...points: number[]): Shape => ({ color, width, points });

export const oval = (color: number, x: number, y: number, rx: number, ry = rx): Shape => ({
  color,
  points: arc(x, y, rx, ry),
});

export const ring = (color: number, width: number, x: number, y: number, rx: number, ry = rx): Shape => ({
  ...oval(color, x, y, rx, ry),
  width,
});

export const box = (color: number, x: number, y: number, width: number, height: number): Shape =>
  poly(color, x, y, x + width, y, x + width, y + height, x, y + height);

export function star(color: number, x: number, y: number, outer: number, inner: number, tips: number): Shape {
  const points = Array.from({ length: tips * 2 }, (_, index) => {
    const [radius, angle] = [index % 2 ? inner : outer, (index * Math.PI) / tips];
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  });
  return { color, points: points.flat() };
}

/** The same sprite, scaled and then moved. */
export const placed = (sprite: Sprite, x: number, y: number, scale = 1): Sprite =>
  sprite.map(({ points, color, width }) => ({
    color,
    width: width && width * scale,
    points: points.map((value, index) => value * scale + (index % 2 ? y : x)),
  }));
