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

const hasId = (value: unknown): value is Fields => isMap(value) && value.id !== undefined;

/** A field that is undefined is left out of messages, and so counts as missing. */
function haveSameFields(before: Fields, after: Fields): boolean {
  for (const name in before) if (before[name] !== undefined && after[name] === undefined) return false;
  return true;
}

export function isSame(before: unknown, after: unknown): boolean {
  if (before === after) return true;
  if (Array.isArray(before) && Array.isArray(after))
    return before.length === after.length && before.every((item, index) => isSame(item, after[index]));
  if (!isMap(before) || !isMap(after)) return Object.is(before, after);
  for (const name in after)
    if (before[name] !== after[name] && !isSame(before[name], after[name])) return false;
  return haveSameFields(before, after);
}

function compareMaps(before: Fields, after: Fields, at: Path, changes: Change[]): void {
  let set: Fields | undefined;
  for (const name in after) {
    const [old, value] = [before[name], after[name]];
    if (old === value) continue;
    if (typeof value === 'object' && compareWithin(old, value, [...at, name], changes)) continue;
    if (!isSame(old, value)) (set ??= {})[name] = value;
  }
  if (set) changes.push({ at, set });
}

/** Hogs and gears are matched by id, so that one which goes doesn't make all behind it look changed. */
function compareById(before: Fields[], after: Fields[], at: Path, changes: Change[]): void {
  const remove: number[] = [];
  let kept = 0;
  before.forEach((item, index) => {
    const next = after[kept];
    if (next && next.id === item.id && haveSameFields(item, next)) {
      compareMaps(item, next, [...at, index], changes);
      kept++;
    } else remove.unshift(index);
  });
  if (remove.length === 0 && kept === after.length) return;
  const change: Change = { at };
  if (remove.length > 0) change.remove = remove;
  if (kept < after.length) change.add = after.slice(kept);
  changes.push(change);
}

/** False if the value can only be replaced as a whole, in which case no change is added. */
function compareWithin(before: unknown, after: unknown, at: Path, changes: Change[]): boolean {
  if (isMap(before) && isMap(after) && haveSameFields(before, after)) {
    compareMaps(before, after, at, changes);
    return true;
  }
  if (!Array.isArray(before) || !Array.isArray(after) || !before.every(hasId) || !after.every(hasId))
    return false;
  compareById(before, after, at, changes);
  return true;
}

/** The changes share values with `after`. */
export function changesBetween(before: PlainView, after: PlainView): Change[] {
  const changes: Change[] = [];
  compareMaps(before, after, [], changes);
  return changes;
}
