/**
 * How far each part of the map is from some goals, round the land and not through it. It guides the route
 * search, and only has to be roughly right: walls and open air are dear rather than closed, the more so the
 * fewer tools the hog has. It is Dijkstra's algorithm on a grid, and runs only as far as it is asked about.
 */
import { clamp, type Vector } from '../../sim/angles.js';
import { Flag } from '../../sim/names.js';
import type { World } from '../../sim/world.js';
import { distance } from '../aim.js';
import type { Tool } from '../strategy.js';
import { MinHeap } from './min-heap.js';

const CELL_PX = 16;
/** A larger map gets larger cells. */
const MAX_CELLS = 60_000;
/** Beyond the land, on every side. */
const MARGIN_PX = 192;
const LEDGE_PX = 56;
const ROPE_PX = 400;
const LOOK_AHEAD_CELLS = 7;
const EFFORT = { field: 40_000, cell: 70 };
const Cell = { unknown: 0, solid: 1, tight: 2, ledge: 3, roofed: 4, sky: 5, water: 6 } as const;
const ACROSS = [1, -1, 0, 0, 1, -1, 1, -1];
const DOWN = [0, 0, 1, -1, 1, 1, -1, -1];

/** For each kind of cell, what a pixel costs on the way up, on the level and on the way down. */
function costsWith(tools: readonly Tool[], world: World): number[][] {
  const has = (tool: Tool) => tools.includes(tool);
  const digs = !(world.rules.flags & Flag.SolidLand) && (has('blowtorch') || has('pickhammer'));
  const flies = [1.2, 1, 1];
  const sky = has('jetpack') ? flies : has('girder') ? [3, 2, 1] : has('rope') ? [4, 1.6, 1] : [8, 3, 1];
  const rock = digs ? [12, 5, 5] : [400, 400, 400];
  const water = has('jetpack') ? [2, 2, 2] : [60, 60, 60];
  return [[], rock, [4, 2, 2], [1.5, 1, 1], has('rope') ? flies : sky, sky, water];
}

export class DistanceField {
  readonly #cellPx: number;
  readonly #left: number;
  readonly #top: number;
  readonly #columns: number;
  readonly #rows: number;
  readonly #kinds: Uint8Array;
  readonly #settled: Uint8Array;
  readonly #distances: Float64Array;
  /** For each cell, the neighbour that is next on its way. */
  readonly #next: Int32Array;
  readonly #frontier = new MinHeap();
  readonly #costs: number[][];

  constructor(
    private readonly world: World,
    readonly goals: readonly Vector[],
    tools: readonly Tool[],
  ) {
    const { left, right, top, height } = world.land.bounds;
    const [widthPx, heightPx] = [right - left + 2 * MARGIN_PX, height - top + 2 * MARGIN_PX];
    this.#cellPx = Math.max(CELL_PX, Math.ceil(Math.sqrt((widthPx * heightPx) / MAX_CELLS)));
    [this.#left, this.#top] = [left - MARGIN_PX, top - MARGIN_PX];
    [this.#columns, this.#rows] = [Math.ceil(widthPx / this.#cellPx), Math.ceil(heightPx / this.#cellPx)];
    const cells = this.#columns * this.#rows;
    [this.#kinds, this.#settled] = [new Uint8Array(cells), new Uint8Array(cells)];
    this.#distances = new Float64Array(cells).fill(Infinity);
    this.#next = new Int32Array(cells).fill(-1);
    this.#costs = costsWith(tools, world);
    // It is added without a check, so that a field is never left half made.
    if (world.meter) world.meter.spent += EFFORT.field;
    for (const goal of goals) {
      const cell = this.#cellAt(goal);
      this.#distances[cell] = 0;
      this.#frontier.push(cell, 0);
    }
  }

  nearestGoal(to: Vector): Vector {
    return this.goals.reduce((best, goal) => (distance(goal, to) < distance(best, to) ? goal : best));
  }

  /** The length of the way from a point, in pixels of easy going. */
  at(point: Vector): number {
    const cell = this.#settle(this.#cellAt(point));
    const next = this.#next[cell]!;
    if (next < 0) return distance(point, this.nearestGoal(point));
    // Within its cell, it counts how much nearer the point is to the next one.
    const ahead = this.#middleOf(next);
    return this.#distances[cell]! + distance(point, ahead) - distance(this.#middleOf(cell), ahead);
  }

  /** A point that lies a little further along the way. */
  ahead(point: Vector): Vector {
    let cell = this.#settle(this.#cellAt(point));
    for (let steps = 0; steps < LOOK_AHEAD_CELLS; steps++) {
      if (this.#next[cell]! < 0) return this.nearestGoal(point);
      cell = this.#next[cell]!;
    }
    return this.#middleOf(cell);
  }

  #cellAt({ x, y }: Vector): number {
    const column = clamp(Math.floor((x - this.#left) / this.#cellPx), 0, this.#columns - 1);
    return clamp(Math.floor((y - this.#top) / this.#cellPx), 0, this.#rows - 1) * this.#columns + column;
  }

  #middleOf(cell: number): Vector {
    const half = this.#cellPx >> 1;
    const x = this.#left + (cell % this.#columns) * this.#cellPx + half;
    return { x, y: this.#top + Math.floor(cell / this.#columns) * this.#cellPx + half };
  }

  #classify(cell: number): number {
    const { land, environment } = this.world;
    const { x, y } = this.#middleOf(cell);
    if (y > environment.waterLine - CELL_PX / 2) return Cell.water;
    if (land.blocks(x - 2, y - 2, x + 2, y + 2)) return Cell.solid;
    if (land.blocks(x - 6, y - 6, x + 6, y + 6)) return Cell.tight;
    if (land.blocks(x - 8, y, x + 8, y + LEDGE_PX)) return Cell.ledge;
    return land.blocks(x, y - ROPE_PX, x, y) ? Cell.roofed : Cell.sky;
  }

  #settle(wanted: number): number {
    const [distances, columns, kinds, settled] = [this.#distances, this.#columns, this.#kinds, this.#settled];
    let work = 0;
    while (!settled[wanted]) {
      const cell = this.#frontier.pop();
      if (cell === undefined) break;
      if (settled[cell]) continue;
      settled[cell] = 1;
      work += EFFORT.cell;
      const column = cell % columns;
      for (let way = 0; way < ACROSS.length; way++) {
        const from = cell + ACROSS[way]! + DOWN[way]! * columns;
        const fromColumn = column + ACROSS[way]!;
        if (fromColumn < 0 || fromColumn >= columns || settled[from] !== 0) continue;
        if (
          way >= 4 &&
          kinds[cell + ACROSS[way]!] === Cell.solid &&
          kinds[from - ACROSS[way]!] === Cell.solid
        )
          continue;
        // The hog goes the other way, so from a cell below it has to climb.
        const cost = this.#costs[(kinds[from] ||= this.#classify(from))]![1 - DOWN[way]!]!;
        const total = distances[cell]! + cost * this.#cellPx * (way < 4 ? 1 : Math.SQRT2);
        if (total >= distances[from]!) continue;
        distances[from] = total;
        this.#next[from] = cell;
        this.#frontier.push(from, total);
      }
    }
    if (this.world.meter) this.world.meter.spent += work;
    return wanted;
  }
}
