import { isHog, type Gear, type Hog } from '../state.js';
import { Column } from './column.js';

/** Settled gears are indexed by columns of 64 pixels, whose numbers wrap round. */
export const COLUMN_SHIFT = 6;
export const COLUMNS = 128;
/** How far beyond its radius a search may find a gear. */
const SLACK_PX = 2;
const byId = (a: Gear, b: Gear) => a.id - b.id;

/** The newest first, but a hog counts as new from when it last gave up the turn or came out of hiding. */
export const latestFirst = (a: Gear, b: Gear): number =>
  (b.hog?.listedTick ?? -1) - (a.hog?.listedTick ?? -1) || b.id - a.id;

/** Gears that are awake, latest first. The list is remade on change, so a loop over an older one is undisturbed. */
class AwakeList {
  private readonly members = new Set<Gear>();
  private sorted: Gear[] | undefined;
  size = 0;

  set(gear: Gear, awake: boolean): void {
    if (awake) this.members.add(gear);
    else this.members.delete(gear);
    this.size = this.members.size;
    this.sorted = undefined;
  }

  list(): readonly Gear[] {
    return this.sorted ?? this.sort();
  }

  private sort(): Gear[] {
    return (this.sorted = [...this.members].sort(latestFirst));
  }
}

/** All gears, with indexes that follow from the gears' own fields and are not themselves state. */
export class GearSet {
  /** In order of id. */
  readonly byId = new Map<number, Gear>();
  readonly awakeHogs = new AwakeList();
  readonly awakeOthers = new AwakeList();
  /** Replaced on change, like the lists of awake gears. */
  hogs: readonly Hog[] = [];
  private readonly columns = new Array<Column | undefined>(COLUMNS).fill(undefined);
  /** The columns that each settled gear was entered in. */
  private readonly spans = new Map<Gear, [number, number]>();
  private lastAsked: Hog | undefined;

  constructor(gears: Iterable<Gear> = []) {
    for (const gear of gears) this.add(gear);
  }

  get awakeCount(): number {
    return this.awakeHogs.size + this.awakeOthers.size;
  }

  get settledCount(): number {
    return this.spans.size;
  }

  all(): Gear[] {
    return [...this.byId.values()];
  }

  has(gear: Gear): boolean {
    return gear.awake || this.byId.has(gear.id);
  }

  hog(id: number): Hog | undefined {
    if (this.lastAsked?.id === id) return this.lastAsked;
    const gear = this.byId.get(id);
    return isHog(gear) ? (this.lastAsked = gear) : undefined;
  }

  add(gear: Gear): void {
    this.byId.set(gear.id, gear);
    if (isHog(gear)) this.hogs = [...this.hogs, gear];
    if (gear.awake) this.listFor(gear).set(gear, true);
    if (gear.settled) this.enter(gear);
  }

  /** Adds a gear that is older than some of the others. */
  insert(gear: Gear): void {
    this.add(gear);
    const gears = this.all().sort(byId);
    this.byId.clear();
    for (const each of gears) this.byId.set(each.id, each);
    this.hogs = gears.filter(isHog);
  }

  remove(gear: Gear): void {
    this.unsettle(gear);
    this.byId.delete(gear.id);
    this.lastAsked = undefined;
    gear.awake = false;
    this.listFor(gear).set(gear, false);
    if (isHog(gear)) this.hogs = this.hogs.filter((hog) => hog !== gear);
  }

  relist(hog: Hog, tick: number): void {
    hog.hog.listedTick = tick;
    this.awakeHogs.set(hog, hog.awake);
  }

  wake(gear: Gear): void {
    gear.dozing = false;
    if (gear.awake || !this.has(gear)) return;
    gear.awake = true;
    this.listFor(gear).set(gear, true);
  }

  wakeAll(): void {
    for (const gear of this.byId.values()) this.wake(gear);
  }

  /** Wakes the settled gears that reach into a square, since what held them up may be gone. */
  wakeAround(x: number, y: number, reachPx: number): void {
    this.someSettled(x - reachPx, x + reachPx, (gear) => {
      const limit = reachPx + gear.radius;
      if (Math.abs(gear.x - x) <= limit && Math.abs(gear.y - y) <= limit) this.wake(gear);
      return false;
    });
  }

  sleep(gear: Gear): void {
    this.settle(gear);
    gear.awake = false;
    this.listFor(gear).set(gear, false);
  }

  settle(gear: Gear): void {
    if (gear.settled || !this.has(gear)) return;
    gear.settled = true;
    this.enter(gear);
  }

  /** Must be called before a gear's position or radius changes. */
  unsettle(gear: Gear): void {
    gear.dozing = false;
    if (gear.settled) this.leave(gear);
  }

  /** Some of its gears may be far away. */
  settledIn(column: number): Column | undefined {
    return this.columns[column & (COLUMNS - 1)];
  }

  /** About how many settled gears a search to either side of an x position has to look at. */
  countSettled(x: number, reachPx: number): number {
    const first = (x - reachPx) >> COLUMN_SHIFT;
    const last = Math.min((x + reachPx) >> COLUMN_SHIFT, first + COLUMNS - 1);
    let count = 0;
    for (let column = first; column <= last; column++) count += this.settledIn(column)?.gears.length ?? 0;
    return count;
  }

  /**
   * Tests the settled gears that may reach between two x positions. Their order differs after a
   * restore and a gear may come twice, so the result must depend on neither.
   */
  someSettled(x0: number, x1: number, test: (gear: Gear) => boolean): boolean {
    if (x1 - x0 >= (COLUMNS / 2) << COLUMN_SHIFT) return [...this.spans.keys()].some(test);
    for (let column = x0 >> COLUMN_SHIFT; column <= x1 >> COLUMN_SHIFT; column++) {
      const gears = this.settledIn(column)?.gears;
      if (!gears) continue;
      for (const gear of gears) {
        const reach = gear.radius + SLACK_PX;
        if (gear.x + reach >= x0 && gear.x - reach <= x1 && test(gear)) return true;
      }
    }
    return false;
  }

  /** The settled gears between two x positions that pass a test, in order of id. */
  findSettled(x0: number, x1: number, test: (gear: Gear) => boolean): Gear[] {
    const found: Gear[] = [];
    this.someSettled(x0, x1, (gear) => {
      if (test(gear) && !found.includes(gear)) found.push(gear);
      return false;
    });
    return found.sort(byId);
  }

  private listFor(gear: Gear): AwakeList {
    return gear.hog ? this.awakeHogs : this.awakeOthers;
  }

  private leave(gear: Gear): void {
    gear.settled = false;
    const [first, last] = this.spans.get(gear)!;
    this.spans.delete(gear);
    for (let column = first; column <= last; column++) {
      this.settledIn(column)!.remove(gear);
    }
    this.wake(gear);
    this.wakeAround(gear.x, gear.y, gear.radius + 2);
  }

  private enter(gear: Gear): void {
    const first = (gear.x - gear.radius - SLACK_PX) >> COLUMN_SHIFT;
    const last = Math.min((gear.x + gear.radius + SLACK_PX) >> COLUMN_SHIFT, first + COLUMNS - 1);
    this.spans.set(gear, [first, last]);
    for (let column = first; column <= last; column++) {
      (this.columns[column & (COLUMNS - 1)] ??= new Column()).add(gear);
    }
  }
}
