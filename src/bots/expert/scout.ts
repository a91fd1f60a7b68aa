/** Where one of the expert's hogs can get to, and which of those places are worth a look. */
import type { GearView, HogView } from '../../match/index.js';
import type { Vector } from '../../sim/angles.js';
import { distance } from '../aim.js';
import { countGone, gearsIn } from '../built-in/appraisal.js';
import { afford } from '../built-in/budget.js';
import type { Move } from '../choice.js';
import { matchBehind } from '../prospect.js';
import { TOOLS, type Prospect, type RandomStream, type Tool } from '../strategy.js';
import { DistanceField } from '../travel/distance-field.js';
import { hasTool } from '../travel/manoeuvres.js';
import { hasArrived, RouteSearch, type Goal, type Waypoint } from '../travel/route-search.js';
import { circlesFor, hasGivenUp, isCarrying, VISITED_PX } from './circles.js';
import { landBetween, type Options, type Stand } from './options.js';

const MELEE_PX = 30;
const MAX_CRATES = 24;
/** Of a search's tries, these many go to a way without the tools that run out. */
const FREE_SHARE = 0.25;
/** A place this much nearer to the goal is worth each tick that it costs. */
const PX_PER_TICK = 0.012;
const SAME_STAND_PX = 10;
const LOOK_OUT = { tries: 200, sample: 60, stands: 3 };
/** A shot that is stopped sooner than this hurts the hog that fires it. */
const MUZZLE_PX = 40;
/** What each pixel of height is worth to a hog that has no tool to climb back with, and nobody to fight. */
const HEIGHT = 0.08;

export class Scout {
  /** The stands that it has found, from which the hog may attack. The first is where it is. */
  readonly stands: Stand[] = [];
  readonly search: RouteSearch;
  readonly hog: HogView;
  /** Where scripts want it. */
  readonly circles: Goal | undefined;
  readonly crates: Goal | undefined;
  readonly #tools: Tool[];
  readonly #freeTools: Tool[];
  readonly #goals = new Map<number, Goal>();
  readonly #followed = new Set<Waypoint>();

  /** @param start The present, or what follows on `prefix`, which hands the turn to this hog. */
  constructor(
    private readonly options: Options,
    private readonly start: Prospect,
    private readonly prefix: Move[],
    private readonly random: RandomStream,
  ) {
    const match = matchBehind(start.view);
    const { hog, ammo, shotsFired } = start.view.active!;
    this.hog = hog;
    this.search = new RouteSearch(match, random);
    this.#tools = shotsFired > 0 ? [] : TOOLS.filter((tool) => hasTool(match.world, tool));
    this.#freeTools = this.#tools.filter((tool) =>
      ammo.some((each) => each.weapon === tool && each.count === null),
    );
    const circles = options.evaluation.heedsCircles ? circlesFor(start.view, hog) : [];
    this.circles = circles.length > 0 ? this.#goalAt(circles, VISITED_PX) : undefined;
    const crates = gearsIn(start, 'case')
      .sort((a, b) => distance(a, hog) - distance(b, hog))
      .slice(0, MAX_CRATES);
    this.crates =
      crates.length > 0 ? { ...this.#goalAt(crates, 0), crates: crates.map(({ id }) => id) } : undefined;
    this.#keep(this.#standIn(start, []));
  }

  get home(): Stand {
    return this.stands[0]!;
  }

  /** Within arm's reach of something to attack. */
  goalBeside(target: GearView): Goal {
    if (!this.#goals.has(target.id)) this.#goals.set(target.id, this.#goalAt([target], MELEE_PX));
    return this.#goals.get(target.id)!;
  }

  /** The places around it on foot. */
  roam(effort: number): void {
    if (this.options.sketches) return this.lookOut();
    for (const place of this.start.reachable(effort, { tools: [] }))
      this.#keep(this.#standIn(place, place.route));
  }

  /** Searches for a way, by free means first. Ending up there, or as near as it gets, becomes an option. */
  seek(goal: Goal, tries: number): boolean {
    const { search } = this;
    const hasMore = this.#tools.length > this.#freeTools.length;
    const freeTries = hasMore ? Math.round(tries * FREE_SHARE) : tries;
    const isRough = this.options.evaluation.isPuzzle && this.#freeTools.length === 0;
    const free = () => search.run({ goal, tools: this.#freeTools, tries: freeTries, isRough });
    if (hasMore ? afford(this.start, FREE_SHARE, free) : free()) return true;
    return hasMore && search.run({ goal, tools: this.#tools, tries: tries - freeTries, isRough });
  }

  /** Follows the best ways that the search has found to a goal. */
  visit(goal: Goal, most: number): void {
    const stops = this.search.stops.filter(({ parent }) => parent);
    const arrived = stops.filter((stop) => hasArrived(stop, goal)).sort((a, b) => a.cost - b.cost);
    const going = arrived.filter(({ endsTurn }) => !endsTurn);
    const sideOf = (stop: Waypoint) => stop.x < goal.field.nearestGoal(stop).x;
    const otherSide = going.find((stop) => sideOf(stop) !== sideOf(going[0]!));
    const nearest = goal.crates ? [] : this.nearest(goal, (stop) => goal === this.circles || !stop.endsTurn);
    const ways = new Set(
      [going[0], otherSide, nearest[0], arrived[0], going[1]].filter((stop) => stop !== undefined),
    );
    for (const stop of [...ways].slice(0, most))
      this.follow(stop, goal === this.circles || goal === this.crates);
  }

  /** Spreads out, and follows ways to a few places with a clear view of the nearest target, and a few at random. */
  lookOut(): void {
    const { search, start, random } = this;
    const [target] = this.options.targetsFrom(start, 1);
    if (!target) return;
    afford(start, 1 / 2, () => search.run({ tools: this.#freeTools, tries: LOOK_OUT.tries }));
    const stops = search.stops.filter((stop) => stop.parent && !stop.endsTurn && !this.#followed.has(stop));
    const sample = Array.from({ length: LOOK_OUT.sample }).flatMap(() =>
      stops.splice(random.below(stops.length), 1),
    );
    const ranked = sample.map((stop) => {
      const share = MUZZLE_PX / Math.max(distance(stop, target), MUZZLE_PX);
      const muzzle = { x: stop.x + (target.x - stop.x) * share, y: stop.y + (target.y - stop.y) * share };
      const blocked = landBetween(start, stop, target) + 100 * landBetween(start, stop, muzzle);
      return { stop, rank: blocked + stop.cost * PX_PER_TICK };
    });
    const clearest = ranked.sort((a, b) => a.rank - b.rank).map(({ stop }) => stop);
    for (const stop of [...clearest.slice(0, LOOK_OUT.stands), ...sample.slice(0, LOOK_OUT.stands)])
      this.follow(stop);
  }

  /** The stops that pass a test, those first that come nearest for the least cost. */
  nearest(goal: Goal, test: (stop: Waypoint) => boolean): Waypoint[] {
    return this.search.stops
      .filter((stop) => stop.parent && test(stop))
      .map((stop) => ({ stop, rank: goal.field.at(stop) + stop.cost * PX_PER_TICK * 0.2 }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ stop }) => stop);
  }

  /** @param isErrand What scripts make of the way is the point of it. */
  follow(stop: Waypoint, isErrand = false): void {
    if (this.#followed.has(stop)) return;
    this.#followed.add(stop);
    const stand = this.standAt(stop.route, !isErrand && this.options.sketches);
    if (stand) this.#keep(stand);
  }

  /** Where a route of the search leads in a what-if. */
  standAt(route: Move[], isSketch = false): Stand | undefined {
    const after = this.options.imagine(this.start, { type: 'go', route }, { isSketch });
    return after && this.#standIn(after, route);
  }

  #goalAt(points: readonly Vector[], radiusPx: number): Goal {
    return { field: new DistanceField(matchBehind(this.start.view).world, points, this.#tools), radiusPx };
  }

  #standIn(state: Prospect, route: Move[]): Stand {
    const { start, hog, circles } = this;
    const { weights, isArmed, isWellArmed, clan, enemies } = this.options.evaluation;
    const { x, y } = state.view.hogs.find(({ id }) => id === hog.id) ?? hog;
    const crates = countGone('case', start, state);
    const held = this.options.evaluation.circlesGained(state);
    const headway =
      circles && !hasGivenUp(start.view, state.view, clan)
        ? circles.field.at(hog) - circles.field.at({ x, y })
        : 0;
    const pull = weights.pull * (isCarrying(start.view, hog) ? 2 : 1);
    const crate = isWellArmed
      ? weights.crate
      : isArmed
        ? (weights.crate + weights.firstWeapon) / 2
        : weights.firstWeapon;
    const descent = enemies.length === 0 && this.#tools.length === 0 ? Math.max(y - hog.y, 0) : 0;
    const bonus = crates * crate + headway * pull - Math.min(descent * HEIGHT, weights.firstWeapon / 2);
    return { ...state, x, y, route: [...this.prefix, ...route], bonus, isEventful: crates > 0 || held > 0 };
  }

  #keep(stand: Stand): void {
    const { options } = this;
    const isKnown = (other: Stand) => distance(other, stand) < SAME_STAND_PX && other.bonus >= stand.bonus;
    if (this.stands.length > 0) options.tried.push(options.judge(stand, undefined, stand));
    if (this.stands.length === 0 || (options.evaluation.goesOn(stand) && !this.stands.some(isKnown)))
      this.stands.push(stand);
  }
}
