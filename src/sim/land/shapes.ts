import { aimVector, lengthOf, type Vector } from '../angles.js';

/** Visits the rows of a figure, from 0 to below `height`, as inclusive spans. */
export type Shape = (height: number, row: (x0: number, x1: number, y: number) => void) => void;

export function box(x0: number, y0: number, x1: number, y1: number): Shape {
  return (height, row) => {
    for (let y = Math.max(y0, 0); y <= Math.min(y1, height - 1); y++) row(x0, x1, y);
  };
}

/** Whether a pixel, so far across and down from the middle, is part of a `disc`. Neither is negative. */
export const isInDisc = (across: number, down: number, radius: number): boolean =>
  across * across + down * down - Math.max(across, down) < radius * radius || across + down === 0;

/** The pixels within a midpoint circle, which is how Hedgewars draws craters and gears. */
export function disc(x: number, y: number, radius: number): Shape {
  return (height, row) => {
    for (let at = Math.max(y - radius, 0); at <= Math.min(y + radius, height - 1); at++) {
      const down = Math.abs(at - y);
      let half = Math.floor(Math.sqrt(radius * radius - down * down));
      while (isInDisc(half + 1, down, radius)) half++;
      row(x - half, x + half, at);
    }
  };
}

function convex(corners: readonly Vector[]): Shape {
  const ys = corners.map((corner) => corner.y);
  return (height, row) => {
    const bottom = Math.min(Math.ceil(Math.max(...ys)), height);
    for (let y = Math.max(Math.ceil(Math.min(...ys)), 0); y < bottom; y++) {
      let [left, right] = [Infinity, -Infinity];
      corners.forEach((from, index) => {
        const to = corners[(index + 1) % corners.length]!;
        if (from.y <= y === to.y <= y) return;
        const x = from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y);
        [left, right] = [Math.min(left, x), Math.max(right, x)];
      });
      if (left < right) row(Math.ceil(left), Math.ceil(right) - 1, y);
    }
  };
}

/** A rectangle along the line between two points. */
export function bar(from: Vector, to: Vector, halfWidth: number): Shape {
  const scale = halfWidth / lengthOf(to.x - from.x, to.y - from.y);
  const [x, y] = [(from.y - to.y) * scale, (to.x - from.x) * scale];
  return convex([
    { x: from.x + x, y: from.y + y },
    { x: to.x + x, y: to.y + y },
    { x: to.x - x, y: to.y - y },
    { x: from.x - x, y: from.y - y },
  ]);
}

/** The pixels that a row of points passes as it makes some steps. Its half width is in steps too. */
export function tunnel(
  from: Vector,
  { dx, dy }: { dx: number; dy: number },
  steps: number,
  halfWidth: number,
): Shape {
  // Only its outline is walked, as a torch cuts some 1,500 points with each step of its hog.
  const spans = new Map<number, { left: number; right: number }>();
  const walk = (step: number, aside: number, forward: number, sideways: number, count: number) => {
    let span = { left: 0, right: 0 };
    for (let lastY = NaN; count > 0; count--, step += forward, aside += sideways) {
      const x = Math.floor(from.x + dx * step - dy * aside);
      const y = Math.floor(from.y + dy * step + dx * aside);
      if (y !== lastY) spans.set((lastY = y), (span = spans.get(y) ?? { left: x, right: x }));
      if (x < span.left) span.left = x;
      if (x > span.right) span.right = x;
    }
  };
  for (const side of [-1, 1]) walk(1, side * halfWidth, 1, 0, steps);
  for (const end of [1, steps]) walk(end, -halfWidth, 0, 1, 2 * halfWidth + 1);
  return (height, row) => spans.forEach(({ left, right }, y) => y >= 0 && y < height && row(left, right, y));
}

/** A line with round ends. The points are whole pixels. */
export function stroke(from: Vector, to: Vector, radius: number): Shape {
  return (height, row) => {
    disc(to.x, to.y, radius)(height, row);
    if (from.x === to.x && from.y === to.y) return;
    disc(from.x, from.y, radius)(height, row);
    bar(from, to, radius)(height, row);
  };
}

/** Frames 0 to 3 are short and 4 to 7 long. Each turns 45 degrees clockwise from level. */
export function girder(x: number, y: number, frame: number): Shape {
  const along = aimVector(1024 + 512 * (frame & 3), false);
  const half = frame < 4 ? 40 : 80;
  const end = (side: number) => ({ x: x + side * half * along.x, y: y + side * half * along.y });
  return bar(end(-1), end(1), 8);
}

/** A band between two knobs. Each frame turns 45 degrees clockwise from level. */
export function rubber(x: number, y: number, frame: number): Shape {
  const along = aimVector(1024 + 512 * (frame & 3), false);
  const end = (side: number) => ({
    x: Math.round(x + side * 64 * along.x),
    y: Math.round(y + side * 64 * along.y),
  });
  return union(bar(end(-1), end(1), 13), stroke(end(-1), end(-1), 15), stroke(end(1), end(1), 15));
}

export function union(...shapes: Shape[]): Shape {
  return (height, row) => shapes.forEach((shape) => shape(height, row));
}

/** Where a figure that was drawn from (0, 0) goes, and whether it is mirrored within its size. */
export interface Placement {
  left: number;
  top: number;
  flipX?: boolean;
  flipY?: boolean;
}

export function placed(shape: Shape, width: number, height: number, to: Placement): Shape {
  return (landHeight, row) =>
    shape(height, (x0, x1, y) => {
      const at = to.top + (to.flipY ? height - 1 - y : y);
      if (at < 0 || at >= landHeight) return;
      if (to.flipX) row(to.left + width - 1 - x1, to.left + width - 1 - x0, at);
      else row(to.left + x0, to.left + x1, at);
    });
}
