/** Finds where a hog can get to, by walking and jumping in what-ifs. */
import type { HogView } from '../match/index.js';
import type { EffortMeter } from '../sim/effort.js';
import type { Move } from './choice.js';
import type { Place, Prospect } from './strategy.js';

const STRIDE_PX = 48;
/** Places closer together than this count as one. */
const SAME_PLACE_PX = 14;
/** Enough to aim and charge, and for a plan that starts late. */
const TICKS_TO_ATTACK = 4500;
/** A move takes up to four inputs, and a plan also has to hold an attack and a retreat. */
const MAX_MOVES = 10;

interface Lead {
  from: Place;
  side: number;
  /** An index into `movesToward`. A later one is tried where an earlier one gets nowhere. */
  attempt: number;
}

const movesToward = (x: number, side: number): Move[] => [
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

/** If the meter runs out first, it gives the places found so far. */
export function findPlaces(start: Prospect, effort: number, meter: EffortMeter): Place[] {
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
