/**
 * The circles that scripts draw, read as a player reads them. One in a clan's colour is that clan's, and worth
 * having. One that is not is somewhere to go. An enemy's circle round a hog is something to carry home.
 */
import type { HogView, MatchView } from '../../match/index.js';
import type { Vector } from '../../sim/angles.js';
import { distance } from '../aim.js';

const MAX_CIRCLES = 64;
const CARRIED_PX = 6;
/** A hog this near to a circle's middle has got all that there is to get by going there. */
export const VISITED_PX = 18;

interface Circle extends Vector {
  id: number;
  /** Undefined if its colour is no clan's. */
  clan: number | undefined;
}

function circlesIn({ display, teams }: MatchView): Circle[] {
  return display.visualGears
    .filter(({ kind, state }) => kind === 'circle' && state > 0)
    .slice(0, MAX_CIRCLES)
    .map(({ id, x, y, tint }) => ({ id, x, y, clan: teams.find(({ color }) => color === tint >>> 8)?.clan }));
}

/** Whether some circle outlasts the turn. Those that don't are only there to catch the eye. */
export function circlesLast(present: MatchView, passed: MatchView): boolean {
  const later = new Set(circlesIn(passed).map(({ id }) => id));
  return circlesIn(present).some(({ id }) => later.has(id));
}

/** How many circles a clan has, less those of the others. */
export function circlesHeld(view: MatchView, clan: number): number {
  return circlesIn(view).reduce(
    (sum, each) => sum + (each.clan === clan ? 1 : each.clan === undefined ? 0 : -1),
    0,
  );
}

/** Whether a circle that was a clan's has changed its colour. */
export function hasGivenUp(before: MatchView, after: MatchView, clan: number): boolean {
  const held = new Set(circlesIn(before).flatMap((each) => (each.clan === clan ? each.id : [])));
  return circlesIn(after).some((each) => held.has(each.id) && each.clan !== clan);
}

export const isCarrying = (view: MatchView, hog: HogView): boolean =>
  circlesIn(view).some((each) => (each.clan ?? hog.clan) !== hog.clan && distance(each, hog) <= CARRIED_PX);

/** Where a hog should go. */
export function circlesFor(view: MatchView, hog: HogView): Vector[] {
  const carries = isCarrying(view, hog);
  const side = view.hogs.filter(({ clan }) => clan === hog.clan);
  if (!carries && side.some((mate) => isCarrying(view, mate))) return [];
  const isVisited = (circle: Circle) =>
    (carries ? [hog] : side).some((each) => distance(each, circle) <= VISITED_PX);
  return circlesIn(view).filter((circle) => (circle.clan === hog.clan) === carries && !isVisited(circle));
}
