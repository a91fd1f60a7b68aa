/** A match's land for clients that don't simulate: squares of a fixed grid, with a byte for each pixel. */
import { gzipSync } from 'fflate';
import type { Area, Match } from '../match/index.js';

/** A pixel's byte is its material's place in this list. Of several materials, the last counts. */
export const MATERIALS = [null, 'solid', 'indestructible', 'bouncy', 'ice'] as const;
const PLANES = MATERIALS.filter((material) => material !== null);

/** Large enough that gzip's own bytes hardly count, and small enough to send again for each spadeful. */
const PATCH_SIDE = 128;
/** That of the tiles in which the simulation keeps land. */
const TILE_SIDE = 64;

export interface LandPatch extends Area {
  /** Gzip of its pixels, row by row. */
  pixels: Uint8Array;
}

export type Gzip = (bytes: Uint8Array) => Uint8Array;

const portableGzip: Gzip = (bytes) => gzipSync(bytes, { mtime: 0 });

/**
 * Gives the patches that bring blank land up to a match's, and from then on those that have changed. It
 * only reads the match, and costs next to nothing while the land stays as it is.
 */
export class LandTracker {
  private readonly columns: number;
  /** The squares whose patches are yet to be taken, by their place in the grid. */
  private readonly due = new Set<number>();
  /** For each plane, what it was at the last look. */
  private readonly seen: { hash: [number, number]; tiles: readonly object[] }[] = [];

  constructor(
    private readonly match: Match,
    private readonly gzip = portableGzip,
  ) {
    const { bounds, solid } = match.world.land;
    this.columns = Math.ceil(bounds.width / PATCH_SIDE);
    for (let square = 0; square < this.columns * Math.ceil(bounds.height / PATCH_SIDE); square++) {
      const { left, top, width, height } = this.areaOf(square);
      if (solid.any(left, top, left + width - 1, top + height - 1)) this.due.add(square);
    }
    this.look();
  }

  /** One patch at a time, so that the caller can stop between two. What it doesn't take stays due. */
  *patches(): Generator<LandPatch> {
    this.look();
    for (const square of this.due) {
      this.due.delete(square);
      const area = this.areaOf(square);
      yield { ...area, pixels: this.gzip(this.pixelsOf(area)) };
    }
  }

  /**
   * In every rules version, a plane that has been hashed replaces a tile before it writes to it. So the
   * tiles that are other objects than at the last look are the ones that have changed.
   */
  private look(): void {
    const { planes, bounds } = this.match.world.land;
    const tileColumns = Math.ceil(bounds.width / TILE_SIDE);
    const squareAt = (tiles: number) => Math.floor((tiles * TILE_SIDE) / PATCH_SIDE);
    PLANES.forEach((name, index) => {
      const hash = planes[name].hash();
      const seen = this.seen[index];
      if (seen?.hash[0] === hash[0] && seen.hash[1] === hash[1]) return;
      const tiles = planes[name]['tiles'].slice();
      this.seen[index] = { hash, tiles };
      seen?.tiles.forEach((tile, at) => {
        if (tile !== tiles[at])
          this.due.add(squareAt(Math.floor(at / tileColumns)) * this.columns + squareAt(at % tileColumns));
      });
    });
  }

  private areaOf(square: number): Area {
    const { width, height } = this.match.world.land.bounds;
    const [left, top] = [
      (square % this.columns) * PATCH_SIDE,
      Math.floor(square / this.columns) * PATCH_SIDE,
    ];
    return {
      left,
      top,
      width: Math.min(PATCH_SIDE, width - left),
      height: Math.min(PATCH_SIDE, height - top),
    };
  }

  private pixelsOf({ left, top, width, height }: Area): Uint8Array {
    const { planes } = this.match.world.land;
    const pixels = new Uint8Array(width * height);
    PLANES.forEach((name, index) => {
      const plane = planes[name];
      if (!plane.any(left, top, left + width - 1, top + height - 1)) return;
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x += 32) {
          let word = plane.word(left + x, top + y) & planes.solid.word(left + x, top + y);
          let at = y * width + x;
          const end = at + Math.min(32, width - x);
          if (word === -1) pixels.fill(index + 1, at, end);
          else for (; word !== 0 && at < end; word >>>= 1, at++) if (word & 1) pixels[at] = index + 1;
        }
      }
    });
    return pixels;
  }
}

/** All of a match's land, as patches on blank land. */
export const landPatches = (match: Match, gzip?: Gzip): LandPatch[] => [
  ...new LandTracker(match, gzip).patches(),
];
