import type { Area } from '../client/index.js';
import { arc, INK, type Shape, type Sprite } from './shapes.js';
import type { Bitmap, Matrix, Surface } from './surface.js';

const OUTLINE_PX = 2.2;

function areaOf(sprite: Sprite): Area {
  const margin = Math.max(0, ...sprite.map(({ width = 0 }) => width / 2)) + OUTLINE_PX;
  const points = sprite.flatMap((shape) => shape.points);
  const [xs, ys] = [0, 1].map((axis) => points.filter((_, at) => at % 2 === axis)) as [number[], number[]];
  const [left, top] = [Math.min(0, ...xs) - margin, Math.min(0, ...ys) - margin];
  return { left, top, width: Math.max(0, ...xs) + margin - left, height: Math.max(0, ...ys) + margin - top };
}

const AREAS = new WeakMap<Sprite, Area>();

export interface Pose {
  /** In radians, clockwise. It applies after the flip. */
  angle?: number;
  scale?: number;
  flipX?: boolean;
  flipY?: boolean;
  alpha?: number;
}

/** Draws on a surface in coordinates of its own. A pen never changes: `at` makes another. */
export class Pen {
  constructor(
    readonly surface: Surface,
    private readonly matrix: Matrix = [1, 0, 0, 1, 0, 0],
    private readonly alpha = 1,
  ) {}

  /** How many pixels of the surface one unit is. */
  get scale(): number {
    return Math.hypot(this.matrix[0], this.matrix[1]);
  }

  at(x: number, y: number, { angle = 0, scale = 1, flipX, flipY, alpha = 1 }: Pose = {}): Pen {
    const [a, b, c, d, e, f] = this.matrix;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [sx, sy] = [flipX ? -scale : scale, flipY ? -scale : scale];
    // prettier-ignore
    const matrix: Matrix = [
      (a * cos + c * sin) * sx, (b * cos + d * sin) * sx, (c * cos - a * sin) * sy, (d * cos - b * sin) * sy,
      a * x + c * y + e, b * x + d * y + f,
    ];
    return new Pen(this.surface, matrix, this.alpha * alpha);
  }

  faded(alpha: number): Pen {
    return new Pen(this.surface, this.matrix, this.alpha * Math.max(Math.min(alpha, 1), 0));
  }

  project(x: number, y: number): [number, number] {
    const [a, b, c, d, e, f] = this.matrix;
    return [a * x + c * y + e, b * x + d * y + f];
  }

  /** Whether a point is on the surface, or within `reach` units of it. */
  sees(x: number, y: number, reach: number): boolean {
    const [[atX, atY], margin] = [this.project(x, y), reach * this.scale];
    const { width, height } = this.surface;
    return atX > -margin && atX < width + margin && atY > -margin && atY < height + margin;
  }

  stamp(bitmap: Bitmap): void {
    this.surface.stamp(bitmap, this.matrix, this.alpha);
  }

  flat(...shapes: Shape[]): void {
    for (const { points, color, width } of shapes) {
      if (width === undefined) this.surface.fill(this.projectAll(points), color, this.alpha);
      else this.surface.stroke(this.projectAll(points), width * this.scale, color, this.alpha);
    }
  }

  /** With one dark outline around the whole. */
  sprite(sprite: Sprite): void {
    for (const { points, width } of sprite) {
      const edge = width === undefined ? [...points, points[0]!, points[1]!] : points;
      this.surface.stroke(this.projectAll(edge), ((width ?? 0) + OUTLINE_PX) * this.scale, INK, this.alpha);
    }
    this.flat(...sprite);
  }

  /** For what is drawn in frame after frame. `draw` must depend on nothing but `key`, and stay within `area`. */
  kept(key: string | object, area: Area, draw: (pen: Pen) => void): void {
    if (!this.surface.keep) return draw(this);
    this.surface.keep(
      { key, area, draw: (surface, matrix) => draw(new Pen(surface, matrix)) },
      this.matrix,
      this.alpha,
    );
  }

  /** As `sprite`, for one that is a constant. */
  keptSprite(sprite: Sprite): void {
    if (!AREAS.has(sprite)) AREAS.set(sprite, areaOf(sprite));
    this.kept(sprite, AREAS.get(sprite)!, (pen) => pen.sprite(sprite));
  }

  text(text: string, x: number, y: number, size: number, color: number): void {
    this.surface.text(text, ...this.project(x, y), size * this.scale, color, this.alpha);
  }

  textWidth(text: string, size: number): number {
    return this.surface.textWidth(text, size * this.scale) / this.scale;
  }

  /** A rounded rectangle around a point. */
  plate(x: number, y: number, width: number, height: number, color: number): void {
    const radius = Math.min(height / 2, 6);
    const [dx, dy] = [Math.max(width / 2 - radius, 0), height / 2 - radius];
    const points = [0, 1, 2, 3].flatMap((corner) => {
      const [cx, cy] = [corner % 3 === 0 ? x + dx : x - dx, corner < 2 ? y + dy : y - dy];
      return arc(cx, cy, radius, radius, corner / 4, (corner + 1) / 4);
    });
    this.flat({ points, color });
  }

  /** Text on a dark plate. */
  tag(text: string, x: number, y: number, size: number, color: number): void {
    this.faded(0.88).plate(x, y, this.textWidth(text, size) + size * 0.8, size * 1.35, INK);
    this.text(text, x, y, size, color);
  }

  private projectAll(points: readonly number[]): number[] {
    const [a, b, c, d, e, f] = this.matrix;
    const projected = [];
    for (let at = 0; at < points.length; at += 2) {
      const [x, y] = [points[at]!, points[at + 1]!];
      projected.push(a * x + c * y + e, b * x + d * y + f);
    }
    return projected;
  }
}
