import { Digest } from '../../encoding/digest.js';

/** A tile is 64 x 64 pixels: two words to a row. */
const TILE_WORDS = 128;
const TILE_BYTES = TILE_WORDS * 4;
const EMPTY = new Int32Array(TILE_WORDS);
const FULL = new Int32Array(TILE_WORDS).fill(-1);

/** The bits from x0 to x1 that fall in the word which starts at `start`. */
const spanMask = (start: number, x0: number, x1: number) =>
  (x0 > start ? -1 << (x0 - start) : -1) & (x1 < start + 31 ? ~(-2 << (x1 - start)) : -1);

/** One bit per pixel. Copies share tiles until they write to them. Pixels outside are unset. */
export class BitPlane {
  private readonly columns: number;
  private tiles: Int32Array[];
  private tilesShared = false;
  /** Tiles that are this plane's own, and that the hash does not count yet. */
  private readonly written = new Set<number>();
  private high = 0;
  private low = 0;

  constructor(
    readonly width: number,
    readonly height: number,
    tiles?: Int32Array[],
  ) {
    this.columns = Math.ceil(width / 64);
    this.tiles = tiles ?? new Array<Int32Array>(this.columns * Math.ceil(height / 64)).fill(EMPTY);
  }

  get(x: number, y: number): boolean {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return false;
    return ((this.word(x, y) >>> (x & 31)) & 1) !== 0;
  }

  /** The 32 pixels of row `y` among which `x` falls. Both must be inside the plane. */
  word(x: number, y: number): number {
    return this.tiles[(y >> 6) * this.columns + (x >> 6)]![((y & 63) << 1) | ((x >> 5) & 1)]!;
  }

  /** Whether any pixel of a rectangle is set. Bounds are inclusive. */
  any(x0: number, y0: number, x1: number, y1: number): boolean {
    if (x0 < 0) x0 = 0;
    if (y0 < 0) y0 = 0;
    if (x1 >= this.width) x1 = this.width - 1;
    if (y1 >= this.height) y1 = this.height - 1;
    if (x0 > x1 || y0 > y1) return false;
    const { tiles, columns } = this;
    for (let start = x0 & ~31; start <= x1; start += 32) {
      const half = (start >> 5) & 1;
      let found = 0;
      for (let y = y0; y <= y1; y = (y | 63) + 1) {
        const tile = tiles[(y >> 6) * columns + (start >> 6)]!;
        if (tile === EMPTY) continue;
        const last = (Math.min(y1, y | 63) & 63) << 1;
        for (let row = (y & 63) << 1; row <= last; row += 2) found |= tile[row | half]!;
      }
      if (found !== 0 && found & spanMask(start, x0, x1)) return true;
    }
    return false;
  }

  /** Sets or clears part of a row, but for the pixels that are set in `spare`. */
  fillRow(x0: number, x1: number, y: number, value: boolean, spare?: BitPlane): void {
    x0 = Math.max(x0, 0);
    x1 = Math.min(x1, this.width - 1);
    if (y < 0 || y >= this.height || x0 > x1) return;
    for (let start = x0 & ~31; start <= x1; start += 32) {
      const mask = spanMask(start, x0, x1) & ~(spare?.word(start, y) ?? 0);
      const before = this.word(start, y);
      const after = value ? before | mask : before & ~mask;
      if (after === before) continue;
      this.writable((y >> 6) * this.columns + (start >> 6))[((y & 63) << 1) | ((start >> 5) & 1)] = after;
    }
  }

  copy(): BitPlane {
    this.commit();
    const copy = new BitPlane(this.width, this.height, this.tiles);
    copy.high = this.high;
    copy.low = this.low;
    copy.tilesShared = this.tilesShared = true;
    return copy;
  }

  /** Costs time only for the tiles that changed since it was last asked for. */
  hash(): [number, number] {
    this.commit();
    return [this.high, this.low];
  }

  /** One entry per tile: 0 if empty, 1 if full, or else its words in little-endian order. */
  save(): (number | Uint8Array)[] {
    this.commit();
    return this.tiles.map((tile) => {
      if (tile === EMPTY || tile === FULL) return Number(tile === FULL);
      const view = new DataView(new ArrayBuffer(TILE_BYTES));
      tile.forEach((word, index) => view.setInt32(index * 4, word, true));
      return new Uint8Array(view.buffer);
    });
  }

  load(saved: readonly (number | Uint8Array)[]): void {
    if (saved.length !== this.tiles.length) throw new Error('the land has the wrong number of tiles');
    saved.forEach((entry, index) => {
      if (entry === 0) return;
      const tile = this.writable(index).fill(-1);
      if (typeof entry === 'number') return;
      const view = new DataView(entry.buffer, entry.byteOffset, entry.byteLength);
      for (let word = 0; word < TILE_WORDS; word++) tile[word] = view.getInt32(word * 4, true);
    });
  }

  private writable(index: number): Int32Array {
    if (!this.written.has(index)) {
      if (this.tilesShared) this.tiles = this.tiles.slice();
      this.tilesShared = false;
      this.toggleInHash(index);
      this.tiles[index] = this.tiles[index]!.slice();
      this.written.add(index);
    }
    return this.tiles[index]!;
  }

  private commit(): void {
    for (const index of this.written) {
      const tile = this.tiles[index]!;
      const first = tile[0];
      if ((first === 0 || first === -1) && tile.every((word) => word === first)) {
        this.tiles[index] = first === 0 ? EMPTY : FULL;
      }
      this.toggleInHash(index);
    }
    this.written.clear();
  }

  private toggleInHash(index: number): void {
    const tile = this.tiles[index]!;
    if (tile === EMPTY) return;
    const digest = new Digest().word(index);
    if (tile !== FULL) for (let word = 0; word < TILE_WORDS; word++) digest.word(tile[word]!);
    this.high ^= digest.high;
    this.low ^= digest.low;
  }
}
