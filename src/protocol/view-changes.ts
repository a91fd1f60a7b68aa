/**
 * A match's view as plain data, and the changes that lead from one to the next. Nothing here names more
 * fields than it must, so those that views gain are carried as they are.
 */
import type { LandView, MatchView } from '../match/index.js';

type Fields = Record<string, unknown>;
type Path = (string | number)[];

/** `match.view()` without its functions. The land's pixels travel as patches. */
export type PlainView = Omit<MatchView, 'land'> & {
  land: Pick<LandView, 'width' | 'height' | 'left' | 'right' | 'top'>;
};

/** What happens to the map or the list that `at` leads to. */
export interface Change {
  at: Path;
  /** Of a map: fields and their new values. */
  set?: Fields;
  /** Of a list: indexes to take out, highest first. */
  remove?: number[];
  /** Of a list: items to append after that. */
  add?: unknown[];
}

/** The view as the players of some teams may see it. With no teams, that is as a spectator does. */
export function plainView(view: MatchView, teams: readonly number[]): PlainView {
  const { width, height, left, right, top } = view.land;
  const { active } = view;
  return {
    ...view,
    land: { width, height, left, right, top },
    active: active && !teams.includes(active.hog.team) ? { ...active, ammo: [] } : active,
  };
}

const isMap = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** What a map held. Its fields are compared by position, which is several times as quick as by name. */
class KnownMap {
  readonly id: unknown;
  readonly names: string[];
  readonly values: unknown[];

  constructor(map: Fields) {
    this.id = map.id;
    this.names = Object.keys(map);
    this.values = Object.values(map).map(remember);
  }
}

function remember(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(remember);
  return isMap(value) ? new KnownMap(value) : value;
}

const hasId = (value: unknown) => isMap(value) && value.id !== undefined;

/**
 * Follows a map of plain data, and gives the changes from each state of it to the next. The map itself must
 * keep its fields; what is in them may take any shape.
 */
export class ChangeFinder<T extends Fields> {
  private readonly known: KnownMap;
  private readonly at: Path = [];
  private changes: Change[] = [];

  constructor(first: T) {
    this.known = new KnownMap(first);
  }

  /** The changes share values with `next`. */
  changesTo(next: T): Change[] {
    this.changes = [];
    if (!this.updateMap(this.known, next)) throw new Error('the map no longer has the same fields');
    return this.changes;
  }

  /** False, with no change added, if the value can only be replaced as a whole. */
  private update(key: string | number, known: unknown, value: unknown): boolean {
    if (typeof known !== 'object' || known === null) return Object.is(known, value);
    const { at, changes } = this;
    const countBefore = changes.length;
    at.push(key);
    const isUpdated = Array.isArray(known)
      ? Array.isArray(value) && this.updateList(known, value)
      : isMap(value) && this.updateMap(known as KnownMap, value);
    at.pop();
    if (!isUpdated) changes.length = countBefore;
    return isUpdated;
  }

  private updateMap({ names, values }: KnownMap, map: Fields): boolean {
    let set: Fields | undefined;
    let index = 0;
    for (const name in map) {
      if (names[index] !== name) return false;
      const value = map[name];
      if (values[index] !== value && !this.update(name, values[index], value)) {
        // Messages leave out a field that is undefined, so no change could say so.
        if (value === undefined) return false;
        (set ??= {})[name] = value;
        values[index] = remember(value);
      }
      index++;
    }
    if (set) this.changes.push({ at: this.at.slice(), set });
    return index === names.length;
  }

  private updateList(known: unknown[], list: unknown[]): boolean {
    if (hasId(list[0])) return this.updateById(known, list);
    if (known.length !== list.length) return false;
    for (let index = 0; index < list.length; index++)
      if (known[index] !== list[index] && !this.update(index, known[index], list[index])) return false;
    return true;
  }

  /** Hogs and gears are matched by id, so that one which goes doesn't make all behind it look changed. */
  private updateById(known: unknown[], list: unknown[]): true {
    let remove: number[] | undefined;
    let kept = 0;
    for (let index = 0; index < known.length; index++) {
      const item = known[index];
      const next = list[kept];
      const isSameThing = item instanceof KnownMap && isMap(next) && item.id === next.id;
      if (isSameThing && this.update(index, item, next)) known[kept++] = item;
      else (remove ??= []).push(index);
    }
    if (!remove && kept === list.length) return true;
    const change: Change = { at: this.at.slice() };
    if (remove) change.remove = remove.reverse();
    if (kept < list.length) change.add = list.slice(kept);
    this.changes.push(change);
    known.length = kept;
    for (const item of change.add ?? []) known.push(remember(item));
    return true;
  }
}
