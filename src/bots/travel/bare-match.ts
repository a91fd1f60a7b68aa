/**
 * A match without its scripts, on which a route search tries moves. The hog moves by the real rules, but a copy
 * costs a fraction of a fork, and a tick runs no Lua. What scripts make of a route is left to a what-if.
 */
import type { Input, Match } from '../../match/index.js';
import { activeTeam, applyInput, checkInput } from '../../sim/input.js';
import { GearType } from '../../sim/names.js';
import type { Gear } from '../../sim/state.js';
import { runUntil } from '../../sim/tick.js';
import { World } from '../../sim/world.js';
import { distance } from '../aim.js';
import type { Playable } from '../controls.js';

/** Besides the hogs, only so many gears are kept: the nearest. */
const MAX_GEARS = 120;
/** The simulation's own count leaves out that a rope feels for land along its length. */
const EFFORT = { copy: 4000, gear: 500, input: 300, ropeTick: 60 };

/** Of a gear's plain data, moves change only its own fields and lists. */
function withOwnData(gear: Gear): Gear {
  if (!gear.data || !gear.awake) return gear;
  const fields = Object.entries(gear.data).map(([name, value]: [string, unknown]) => [
    name,
    Array.isArray(value) ? value.slice() : value,
  ]);
  return { ...gear, data: Object.fromEntries(fields) as object };
}

export class BareMatch implements Playable {
  readonly world: World;

  /** Parts that moves leave alone are shared with `from`, so that must be nobody else's world. */
  private constructor(from: World, gears: Gear[]) {
    from.meter?.spend(EFFORT.copy + EFFORT.gear * gears.length);
    const { rules, environment, roster, turn } = from;
    const stores = roster.stores.map((store, index) =>
      index === from.currentHog?.hog.store ? { ...store, counts: store.counts.slice() } : store,
    );
    const state = { random: from.random.save(), rules, environment, roster: { ...roster, stores } };
    this.world = new World(
      { ...state, turn: { ...turn, record: null }, gears: gears.map(withOwnData) },
      from.land.copy(),
    );
    this.world.meter = from.meter;
  }

  /** Only while a hog plays. */
  static of(match: Match): BareMatch {
    const { world } = match.fork();
    const hog = world.currentHog!;
    const others = world.gears.all().filter((gear) => !gear.hog && gear !== world.pilot);
    const far = new Set(others.sort((a, b) => distance(a, hog) - distance(b, hog)).slice(MAX_GEARS));
    return new BareMatch(
      world,
      world.gears.all().filter((gear) => !far.has(gear)),
    );
  }

  get tick(): number {
    return this.world.turn.tick;
  }

  get turn(): number {
    return this.world.turn.number;
  }

  get activeTeam(): number | null {
    return this.world.turn.ending ? null : activeTeam(this.world);
  }

  copy(): BareMatch {
    return new BareMatch(this.world, this.world.gears.all());
  }

  step(ticks = 1): void {
    if (this.world.pilot?.type === GearType.Rope) this.world.meter?.spend(ticks * EFFORT.ropeTick);
    runUntil(this.world, this.tick + ticks);
  }

  input(team: number, input: Input) {
    const rejection = checkInput(this.world, team, input);
    if (!rejection) applyInput(this.world, team, input);
    this.world.meter?.spend(EFFORT.input);
    return rejection;
  }
}
