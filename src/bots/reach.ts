/** Finds where a hog can get to, by walking and jumping in what-ifs, and by a search for routes with tools. */
import type { HogView, Match } from '../match/index.js';
import type { EffortMeter } from '../sim/effort.js';
import { Random } from '../sim/random.js';
import { distance } from './aim.js';
import { IllegalChoice, type Choice, type Move } from './choice.js';
import { TOOLS, type Place, type Prospect, type ReachOptions } from './strategy.js';
import { DistanceField } from './travel/distance-field.js';
import { RouteSearch } from './travel/route-search.js';

const STRIDE_PX = 48;
/** Places closer together than this count as one. */
const SAME_PLACE_PX = 14;
/** Enough to aim and charge, and for a plan that starts late. */
const TICKS_TO_ATTACK = 4500;
/** A move takes up to four inputs, and a plan also has to hold an attack and a retreat. */
const MAX_MOVES = 10;
/** A manoeuvre of the route search costs far less than a what-if. */
const MANOEUVRES_PER_EFFORT = 25;
const ARRIVAL_PX = 20;

interface Lead {
  from: Place;
  side: number;
  /** An index into `movesToward`. A later one is tried where an earlier one gets nowhere. */
  attempt: number;
}

const movesToward = (x: number, side: number): (Move & Choice)[] => [
  { type: 'walk', toX: Math.round(x + side * STRIDE_PX) },
  { type: 'jump', kind: 'long', facingLeft: side < 0 },
  { type: 'jump', kind: 'back', facingLeft: side > 0 },
];

/** The hog, if it is unhurt and still has time for an attack. */
function arrival({ view, outcome }: Prospect, start: Prospect): HogView | undefined {
  const { active, turn, clockTicks } = view;
  const fit = active?.canAttack && turn === start.view.turn && clockTicks >= TICKS_TO_ATTACK;
  return fit && !outcome && !active.hog.moving ? active.hog : undefined;
}

function placesOnFoot(start: Prospect, effort: number, meter: EffortMeter): Place[] {
  const hog = start.view.active?.hog;
  if (!hog) return [];
  const home: Place = { ...start, x: hog.x, y: hog.y, route: [] };
  const places = [home];
  const leads: Lead[] = [-1, 1].map((side) => ({ from: home, side, attempt: 0 }));
  for (const { from, side, attempt } of leads) {
    if (effort-- <= 0) break;
    const moves = movesToward(from.x, side);
    const after = meter.within(Infinity, () => from.whatIf(moves[attempt]!));
    if (!after) break;
    const { x, y } = arrival(after, start) ?? from;
    const isNew = places.every((place) => Math.abs(place.x - x) + Math.abs(place.y - y) >= SAME_PLACE_PX);
    if (isNew) {
      const place = { ...after, x, y, route: [...from.route, moves[attempt]!] };
      places.push(place);
      if (place.route.length < MAX_MOVES) leads.push({ from: place, side, attempt: 0 });
      // After a drop, the way back leads under the ledge and so somewhere new.
      const dropped = y - from.y > STRIDE_PX;
      if (dropped && place.route.length < MAX_MOVES) leads.push({ from: place, side: -side, attempt: 0 });
    } else if (attempt + 1 < moves.length) {
      leads.push({ from, side, attempt: attempt + 1 });
    }
  }
  return places.slice(1);
}

/** Where a route really leads, scripts included. Undefined if the hog is hurt there, or can't go on. */
function placeAt(start: Prospect, route: Move[]): Place | undefined {
  try {
    const after = start.whatIf({ type: 'go', route });
    const hog = arrival(after, start);
    const isUnhurt = hog && hog.health - hog.pendingDamage >= start.view.active!.hog.health;
    return isUnhurt ? { ...after, x: hog.x, y: hog.y, route } : undefined;
  } catch (thrown) {
    if (thrown instanceof IllegalChoice) return undefined;
    throw thrown;
  }
}

/** If the meter runs out first, it gives the places found so far. */
export function findPlaces(
  start: Prospect,
  match: Match,
  effort: number,
  options: ReachOptions = {},
): Place[] {
  const { active } = start.view;
  if (!active) return [];
  const meter = match.world.meter!;
  const spots = placesOnFoot(start, effort, meter);
  const isEndless = (tool: string) =>
    active.ammo.some(({ weapon, count }) => weapon === tool && count === null);
  const { toward, tools = TOOLS.filter(isEndless) } = options;
  if (tools.length === 0 && !toward) return spots;
  const field = toward && new DistanceField(match.world, [toward], tools);
  meter.within(Infinity, () => {
    const search = new RouteSearch(match, new Random(`reach ${match.tick}`));
    search.run({
      goal: field && { field, radiusPx: ARRIVAL_PX },
      tools,
      tries: effort * MANOEUVRES_PER_EFFORT,
    });
    const stops = search.stops.filter(({ endsTurn, parent }) => !endsTurn && parent);
    const room = (stop: (typeof stops)[number]) =>
      spots.reduce((least, spot) => Math.min(least, distance(spot, stop)), distance(active.hog, stop));
    for (let left = effort; left > 0 && stops.length > 0; left--) {
      // Without a goal, each is as far as can be from those before it.
      const ranks = stops.map((stop) => (field ? field.at(stop) : -room(stop)));
      const [stop] = stops.splice(ranks.indexOf(Math.min(...ranks)), 1);
      const place = room(stop!) >= SAME_PLACE_PX ? placeAt(start, stop!.route) : undefined;
      if (place) spots.push(place);
    }
    if (field) spots.sort((a, b) => field.at(a) - field.at(b));
  });
  return spots;
}
