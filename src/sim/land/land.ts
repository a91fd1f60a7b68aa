import { BitPlane } from './bit-plane.js';
import type { Shape } from './shapes.js';

const PLANES = ['solid', 'indestructible', 'ice', 'bouncy'] as const;
type Planes = Record<(typeof PLANES)[number], BitPlane>;
export type Material = keyof Planes;

export interface Bounds {
  width: number;
  height: number;
  /** The part that is played in. Inclusive. */
  left: number;
  right: number;
  top: number;
  /** Whether walls and a roof close the part that is played in. */
  bordered: boolean;
}

export interface SavedLand {
  bounds: Bounds;
  planes: ReturnType<BitPlane['save']>[];
}

function eachPlane(make: (name: Material) => BitPlane): Planes {
  return Object.fromEntries(PLANES.map((name) => [name, make(name)])) as Planes;
}

/** The destructible terrain. */
export class Land {
  readonly solid: BitPlane;

  constructor(
    readonly bounds: Bounds,
    readonly planes = eachPlane(() => new BitPlane(bounds.width, bounds.height)),
  ) {
    this.solid = planes.solid;
  }

  /** Land with nothing in it, all of which is played in. */
  static empty(width: number, height: number, top = 0): Land {
    return new Land({ width, height, left: 0, right: width - 1, top, bordered: false });
  }

  /** Whether a rectangle touches land, or reaches beyond the border. Bounds are inclusive. */
  blocks(x0: number, y0: number, x1: number, y1: number): boolean {
    const { bounds } = this;
    if (bounds.bordered && (x0 < bounds.left || x1 > bounds.right || y0 < bounds.top)) return true;
    return this.solid.any(x0, y0, x1, y1);
  }

  fill(shape: Shape, material: Material = 'solid'): void {
    shape(this.bounds.height, (x0, x1, y) => {
      this.solid.fillRow(x0, x1, y, true);
      if (material !== 'solid') this.planes[material].fillRow(x0, x1, y, true);
    });
  }

  /** Removes all but indestructible land. */
  carve(shape: Shape): void {
    const { solid, ice, bouncy, indestructible } = this.planes;
    shape(this.bounds.height, (x0, x1, y) => {
      solid.fillRow(x0, x1, y, false, indestructible);
      ice.fillRow(x0, x1, y, false, indestructible);
      bouncy.fillRow(x0, x1, y, false, indestructible);
    });
  }

  overlaps(shape: Shape): boolean {
    let found = false;
    shape(this.bounds.height, (x0, x1, y) => (found ||= this.blocks(x0, y, x1, y)));
    return found;
  }

  copy(): Land {
    return new Land(
      { ...this.bounds },
      eachPlane((name) => this.planes[name].copy()),
    );
  }

  /** Plain data that differs whenever the land does. */
  describe(): unknown {
    return { ...this.bounds, ...Object.fromEntries(PLANES.map((name) => [name, this.planes[name].hash()])) };
  }

  save(): SavedLand {
    return { bounds: this.bounds, planes: PLANES.map((name) => this.planes[name].save()) };
  }

  static load({ bounds, planes }: SavedLand): Land {
    const land = new Land(bounds);
    PLANES.forEach((name, index) => land.planes[name].load(planes[index]!));
    return land;
  }
}
