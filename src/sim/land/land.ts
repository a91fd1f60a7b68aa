import { BitPlane } from './bit-plane.js';
import type { Shape } from './shapes.js';

const SPECIAL_MATERIALS = ['indestructible', 'ice', 'bouncy'] as const;
const PLANES = ['solid', ...SPECIAL_MATERIALS] as const;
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

/** What the theme changes in play. */
export interface Climate {
  /** The girders that hogs build are slippery. */
  ice: boolean;
  /** Snow settles on the land. */
  snow: boolean;
}

export interface SavedLand {
  bounds: Bounds;
  climate: Climate;
  planes: ReturnType<BitPlane['save']>[];
}

function eachPlane(make: (name: Material) => BitPlane): Planes {
  return Object.fromEntries(PLANES.map((name) => [name, make(name)])) as Planes;
}

function sideFor(sizePx: number): number {
  let side = 64;
  while (side < sizePx) side *= 2;
  return side;
}

/** The destructible terrain. */
export class Land {
  readonly bounds: Bounds;
  readonly solid: BitPlane;

  constructor(
    { width, height, left, right, top, bordered }: Bounds,
    readonly planes = eachPlane(() => new BitPlane(width, height)),
    public climate: Readonly<Climate> = { ice: false, snow: false },
  ) {
    this.bounds = { width, height, left, right, top, bordered };
    this.solid = planes.solid;
  }

  /** Land with nothing in it, all of which is played in. */
  static empty(width: number, height: number, top = 0): Land {
    return new Land({ width, height, left: 0, right: width - 1, top, bordered: false });
  }

  /** Empty land whose sides are powers of two. The part that is played in is on the water, in the middle. */
  static around(playWidth: number, playHeight: number): Land {
    const [width, height] = [sideFor(playWidth), sideFor(playHeight)];
    const [left, top] = [(width - playWidth) >> 1, height - playHeight];
    return new Land({ width, height, left, right: left + playWidth - 1, top, bordered: false });
  }

  /** Whether a rectangle touches land, or reaches beyond the border. Bounds are inclusive. */
  blocks(x0: number, y0: number, x1: number, y1: number): boolean {
    const { bounds } = this;
    if (bounds.bordered === true && (x0 < bounds.left || x1 > bounds.right || y0 < bounds.top)) return true;
    return this.solid.any(x0, y0, x1, y1);
  }

  blocksAt(x: number, y: number): boolean {
    const { bounds } = this;
    if (bounds.bordered === true && (x < bounds.left || x > bounds.right || y < bounds.top)) return true;
    return this.solid.get(x, y);
  }

  /** Whether a pixel is indestructible land or border. */
  isHardAt(x: number, y: number): boolean {
    return this.blocksAt(x, y) && (this.planes.indestructible.get(x, y) || !this.solid.get(x, y));
  }

  fill(shape: Shape, material: Material = 'solid'): void {
    shape(this.bounds.height, (x0, x1, y) => {
      this.solid.fillRow(x0, x1, y, true);
      if (material !== 'solid') this.planes[material].fillRow(x0, x1, y, true);
    });
  }

  /** Like `fill`, but it replaces the materials that were there or, if `behind`, leaves land as it is. */
  stamp(shape: Shape, materials: readonly Material[], behind = false): void {
    shape(this.bounds.height, (x0, x1, y) => {
      for (const name of SPECIAL_MATERIALS) {
        this.planes[name].fillRow(x0, x1, y, materials.includes(name), behind ? this.solid : undefined);
      }
      this.solid.fillRow(x0, x1, y, true);
    });
  }

  /** Takes materials away. By default it removes the land, indestructible or not. */
  erase(shape: Shape, materials: readonly Material[] = PLANES): void {
    shape(this.bounds.height, (x0, x1, y) => {
      for (const name of materials) this.planes[name].fillRow(x0, x1, y, false);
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
      this.bounds,
      eachPlane((name) => this.planes[name].copy()),
      this.climate,
    );
  }

  /** Plain data that differs whenever the land does. */
  describe(): unknown {
    const planes: Partial<Record<Material, unknown>> = {};
    for (const name of PLANES) planes[name] = this.planes[name].hash();
    return { bounds: this.bounds, climate: this.climate, ...planes };
  }

  save(): SavedLand {
    return {
      bounds: this.bounds,
      climate: this.climate,
      planes: PLANES.map((name) => this.planes[name].save()),
    };
  }

  static load({ bounds, climate, planes }: SavedLand): Land {
    const land = new Land(bounds, undefined, climate);
    PLANES.forEach((name, index) => land.planes[name].load(planes[index]!));
    return land;
  }
}
