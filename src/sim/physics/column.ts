import type { Gear } from '../state.js';

/** A list this short is quicker to read through than to search. */
const FEW = 16;

/**
 * The settled gears that reach into one strip of the world, from top to bottom, so that a gear among
 * thousands in a heap tests only those at its own height. Gears of one height are in no order.
 */
export class Column {
  readonly gears: Gear[] = [];
  private largestRadius = 0;

  add(gear: Gear): void {
    this.gears.splice(this.countAbove(gear.y), 0, gear);
    this.largestRadius = Math.max(this.largestRadius, gear.radius);
  }

  remove(gear: Gear): void {
    const { gears } = this;
    gears.splice(gears.indexOf(gear), 1);
    if (gear.radius < this.largestRadius || gears.some(({ radius }) => radius === this.largestRadius)) return;
    this.largestRadius = gears.reduce((largest, { radius }) => Math.max(largest, radius), 0);
  }

  /** The gears before this index all end above a row. */
  start(row: number): number {
    return this.gears.length <= FEW ? 0 : this.countAbove(row - this.largestRadius);
  }

  /** The gears from this index on all begin below a row. */
  end(row: number): number {
    return this.gears.length <= FEW ? this.gears.length : this.countAbove(row + this.largestRadius + 1);
  }

  private countAbove(y: number): number {
    let low = 0;
    let high = this.gears.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.gears[middle]!.y < y) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
