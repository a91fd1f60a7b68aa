/**
 * Finds routes on foot and with tools. It grows a tree of states by trying manoeuvres on bare matches: always
 * from the area that is nearest to the goal, where each try makes an area seem a little further, so that the
 * search spills out of dead ends. One tree serves several goals in turn.
 */
import type { Match } from '../../match/index.js';
import { ammoCount, AMMO_INFINITE } from '../../sim/ammo.js';
import type { Vector } from '../../sim/angles.js';
import { GearType, State, WEAPON_NAMES } from '../../sim/names.js';
import type { Gear } from '../../sim/state.js';
import type { World } from '../../sim/world.js';
import { distance } from '../aim.js';
import { IllegalChoice, MAX_PLAN_INPUTS, type Move } from '../choice.js';
import { Controls } from '../controls.js';
import { TOOLS, type RandomStream, type Tool } from '../strategy.js';
import { BareMatch } from './bare-match.js';
import type { DistanceField } from './distance-field.js';
import { Attempt, footingIn, hasTool, manoeuvre, standingSpots, type Footing } from './manoeuvres.js';

export interface Goal {
  field: DistanceField;
  /** A hog that stands this near to one of the field's goals has arrived. */
  radiusPx: number;
  /** The ids of crates. A hog that has picked one of them up has arrived wherever it stands. */
  crates?: readonly number[];
}

export interface Query {
  /** Without one, the search spreads evenly. */
  goal?: Goal;
  tools: readonly Tool[];
  tries: number;
  /** The hog may take a fall that hurts, though that may end its turn. */
  isRough?: boolean;
}

/** What is left over for an attack and a retreat, and for a plan that starts late. */
const LIMITS = {
  inputs: MAX_PLAN_INPUTS - 22,
  moves: 2 * MAX_PLAN_INPUTS - 8,
  ticks: 45_000,
  spareTicks: 3000,
};
/** A tool that runs out costs as much as a detour of this many ticks. */
const TOOL_TICKS = 5000;
const INPUT_TICKS = 60;
const HARM_TICKS = 600;
/** How much further a state seems, in pixels: for each tick that it cost, try from it, try from its area, and tool used up. */
const SEEMS_PX = { tick: 0.012, try: 14, areaTry: 5, exhausted: 400 };
const AREA_PX = 64;
/** A hog in the air is judged by where it is headed. */
const MOMENTUM_TICKS = 150;
/** Once it has arrived, the search goes on for this many tries, to find a cheaper way or the other side. */
const AFTERTHOUGHT_TRIES = 25;
const TELEPORT_TRIES = 5;
const HOG_HEIGHT_PX = 20;
const MINE_PX = 120;
const EFFORT = { try: 8000, area: 3, state: 100 };

/** A state that some route leads to. */
export class Waypoint {
  readonly x: number;
  readonly y: number;
  readonly footing: Footing;
  /** The crates that are still there. */
  readonly crates: number[];
  /** How many kinds of tool it has used the last of, once the hog has put them away. */
  readonly exhausted: number;
  readonly inputs: number;
  readonly length: number;
  /** In ticks, with the price of inputs and tools. */
  readonly cost: number;
  /** The fixed moves that were tried from here. */
  readonly done = new Set<string>();
  tries = 0;
  /** How far from the goal it seems. */
  rank = 0;
  /** The tools that it had when it last stood. */
  readonly #kit: Tool[];

  constructor(
    readonly match: BareMatch,
    readonly parent?: Waypoint,
    private readonly moves: Move[] = [],
    inputs = 0,
    /** The hog can't attack or go on from here. */
    readonly endsTurn = false,
  ) {
    const { world } = match;
    ({ x: this.x, y: this.y } = world.currentHog!);
    this.footing = endsTurn ? 'ground' : footingIn(world);
    this.crates = world.gears.all().flatMap(({ type, id }) => (type === GearType.Case ? id : []));
    this.inputs = (parent?.inputs ?? 0) + inputs;
    this.length = (parent?.length ?? 0) + moves.length;
    const tools = parent ? moves.filter((move) => parent.#runsOut(move, world)).length : 0;
    this.#kit =
      parent && this.footing !== 'ground' ? parent.#kit : TOOLS.filter((tool) => hasTool(world, tool));
    this.exhausted = parent
      ? parent.exhausted + parent.#kit.filter((tool) => !this.#kit.includes(tool)).length
      : 0;
    const harm = parent ? Math.max(healthIn(parent.match.world) - healthIn(world), 0) : 0;
    const price = inputs * INPUT_TICKS + tools * TOOL_TICKS + harm * HARM_TICKS;
    this.cost = parent ? parent.cost + match.tick - parent.match.tick + price : 0;
  }

  get route(): Move[] {
    return [...(this.parent?.route ?? []), ...this.moves];
  }

  /** States with the same key are so alike that only the cheapest is kept. */
  get key(): string {
    const { x, y, footing, crates, endsTurn } = this;
    if (footing === 'ground') return `${x >> 3} ${y >> 3} ${crates.length} ${this.exhausted} ${endsTurn}`;
    const { currentHog, pilot } = this.match.world;
    const motion = `${Math.round(currentHog!.dx * 6)} ${Math.round(currentHog!.dy * 6)}`;
    return `${x >> 5} ${y >> 5} ${crates.length} ${footing} ${motion} ${pilot ? pilot.x >> 6 : 0}`;
  }

  #runsOut(move: Move, after: World): boolean {
    if (move.type !== 'use') return false;
    const [{ world }, ammo] = [this.match, WEAPON_NAMES.indexOf(move.weapon)];
    const count = ammoCount(world, world.currentHog!, ammo);
    return count !== AMMO_INFINITE && ammoCount(after, after.currentHog!, ammo) < count;
  }
}

function healthIn({ currentHog: hog }: World): number {
  return !hog || hog.state & State.Drowning ? 0 : hog.health - hog.damage;
}

/** The hog stands by a mine that it has set off. */
function isByLiveMine(world: World): boolean {
  const hog = world.currentHog!;
  const isLive = (gear: Gear) => gear.state & State.Attacking && distance(gear, hog) < MINE_PX;
  return footingIn(world) === 'ground' && world.gears.awakeOthers.list().some(isLive);
}

interface Area {
  waypoints: Waypoint[];
  rank: number;
  tries: number;
}

const hasPicked = ({ crates }: Waypoint, goal: Goal) =>
  goal.crates?.some((id) => !crates.includes(id)) ?? false;

export function hasArrived(stop: Waypoint, goal: Goal): boolean {
  if (goal.crates) return hasPicked(stop, goal);
  return (
    distance(stop, goal.field.nearestGoal(stop)) <= goal.radiusPx && goal.field.at(stop) < 4 * goal.radiusPx
  );
}

export class RouteSearch {
  readonly #root: Waypoint;
  readonly #team: number;
  readonly #waypoints = new Map<string, Waypoint>();
  #areas = new Map<string, Area>();
  #goal: Goal | undefined;
  #arrived = false;
  #isRough = false;

  /** From the state of a match in which a hog plays. */
  constructor(
    match: Match,
    private readonly random: RandomStream,
  ) {
    this.#team = match.activeTeam!;
    this.#root = new Waypoint(BareMatch.of(match));
    this.#waypoints.set(this.#root.key, this.#root);
  }

  /** Where the hog comes to stand, unhurt. */
  get stops(): Waypoint[] {
    return [...this.#waypoints.values()].filter(({ footing }) => footing === 'ground');
  }

  get hangings(): Waypoint[] {
    return [...this.#waypoints.values()].filter(({ footing }) => footing === 'rope');
  }

  /** True if the hog has arrived, and may still attack. If the meter runs out, what was found stays. */
  run({ goal, tools, tries, isRough = false }: Query): boolean {
    this.#isRough = isRough;
    const { world } = this.#root.match;
    [this.#goal, this.#areas, this.#arrived] = [goal, new Map<string, Area>(), false];
    world.meter?.spend(this.#waypoints.size * EFFORT.state);
    for (const waypoint of this.#waypoints.values()) this.#enter(waypoint);
    if (goal && tools.includes('teleport') && hasTool(world, 'teleport')) this.#teleport(goal);
    for (let left = tries; left > 0; left--) {
      if (this.#arrived) left = Math.min(left, AFTERTHOUGHT_TRIES);
      world.meter?.spend(EFFORT.try + EFFORT.area * this.#areas.size);
      this.#try(this.#pick(), (attempt) => manoeuvre(attempt, tools));
    }
    return this.#arrived;
  }

  #teleport({ field }: Goal): void {
    const goal = field.nearestGoal(this.#root);
    // Where a hog stands on the goal, the nearest spot is its head.
    const above = { x: goal.x, y: goal.y - HOG_HEIGHT_PX };
    for (const target of [...standingSpots(this.#root.match.world, goal).slice(0, TELEPORT_TRIES), above]) {
      this.#try(this.#root, (attempt) => {
        attempt.mayEndTurn = true;
        attempt.make({ type: 'use', weapon: 'teleport', target });
        attempt.make({ type: 'land' });
        return true;
      });
    }
  }

  #rank(waypoint: Waypoint): number {
    const goal = this.#goal;
    const spent = waypoint.cost * SEEMS_PX.tick;
    if (!goal) return spent;
    if (hasPicked(waypoint, goal)) return spent - 2 * AREA_PX;
    const { x, y, dx, dy } = waypoint.match.world.currentHog!;
    const soon = { x: x + dx * MOMENTUM_TICKS, y: y + dy * MOMENTUM_TICKS };
    const left = Math.min(goal.field.at(waypoint), goal.field.at(soon) + AREA_PX / 4);
    // A hog that has thrown its last rope away is worse off than one that is some way behind.
    return spent + left + waypoint.exhausted * Math.min(left, SEEMS_PX.exhausted);
  }

  #enter(waypoint: Waypoint, replaced?: Waypoint): void {
    if (waypoint.endsTurn) return;
    const { x, y, footing, crates } = waypoint;
    this.#arrived ||= footing === 'ground' && this.#goal !== undefined && hasArrived(waypoint, this.#goal);
    waypoint.rank = this.#rank(waypoint);
    waypoint.tries = replaced?.tries ?? 0;
    const key = `${Math.floor(x / AREA_PX)} ${Math.floor(y / AREA_PX)} ${footing} ${crates.length} ${waypoint.exhausted}`;
    const area = this.#areas.get(key) ?? { waypoints: [], rank: Infinity, tries: 0 };
    this.#areas.set(key, area);
    area.waypoints = [...area.waypoints.filter((other) => other !== replaced), waypoint];
    area.rank = Math.min(area.rank, waypoint.rank);
  }

  #pick(): Waypoint {
    let [best, least]: [Area | undefined, number] = [undefined, Infinity];
    for (const area of this.#areas.values()) {
      const seems = area.rank + area.tries * SEEMS_PX.areaTry * (this.#goal ? 1 : 8);
      if (seems < least) [best, least] = [area, seems];
    }
    if (!best) return this.#root;
    best.tries++;
    const seems = ({ rank, tries }: Waypoint) => rank + tries * SEEMS_PX.try;
    const waypoint = best.waypoints.reduce((a, b) => (seems(b) < seems(a) ? b : a));
    waypoint.tries++;
    return waypoint;
  }

  #ahead(from: Waypoint): Vector {
    const goal = this.#goal;
    if (goal && !hasPicked(from, goal)) return goal.field.ahead(from);
    return {
      x: from.x + this.random.between(-100, 100),
      y: from.y + this.random.between(goal ? 0 : -100, 100),
    };
  }

  #try(from: Waypoint, act: (attempt: Attempt) => boolean): void {
    const match = from.match.copy();
    const keys = new Controls(match, this.#team);
    const attempt = new Attempt(keys, this.random, this.#ahead(from), from.done);
    try {
      const isDone = act(attempt);
      const harm = healthIn(from.match.world) - healthIn(match.world);
      if (harm > 0 ? !this.#isRough || healthIn(match.world) <= 0 : !isDone) return;
      attempt.mayEndTurn ||= harm > 0;
      if (isByLiveMine(match.world)) return;
    } catch (thrown) {
      if (thrown instanceof IllegalChoice) return;
      throw thrown;
    }
    const { retreating, clockTicks } = match.world.turn;
    const endsTurn = !keys.inControl || retreating;
    if (endsTurn ? !attempt.mayEndTurn : clockTicks < LIMITS.spareTicks) return;
    const waypoint = new Waypoint(match, from, attempt.moves, keys.inputs.length, endsTurn);
    if (waypoint.inputs > LIMITS.inputs || waypoint.length > LIMITS.moves) return;
    if (match.tick - this.#root.match.tick > LIMITS.ticks) return;
    const { key } = waypoint;
    const known = this.#waypoints.get(key);
    if (known && known.cost <= waypoint.cost) return;
    this.#waypoints.set(key, waypoint);
    this.#enter(waypoint, known);
  }
}
