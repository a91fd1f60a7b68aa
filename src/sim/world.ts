import { HogstepError } from '../encoding/errors.js';
import { blankEnvironment, blankGear, blankTurn, recast } from './initial-state.js';
import { GEAR_KINDS, WEAPONS } from './catalogue.js';
import type { EffortMeter } from './effort.js';
import type { GameEvent, Hooks, MatchEvent, Signal } from './events.js';
import { GearSet } from './physics/gear-set.js';
import type { Control, GearKind } from './gears/kind.js';
import { endControl } from './hogs/control.js';
import type { Land } from './land/land.js';
import { GearType, nameIn, Obstacle } from './names.js';
import { Random, type RandomState } from './random.js';
import type { Rules } from './rules.js';
import type { Environment, Gear, Hog, Roster, Turn } from './state.js';
import type { Weapon } from './weapons/weapon.js';

export const MAX_GEARS = 10000;
/** A gear that starts this close to the playing hog passes through it at first. */
const THROWER_REACH_PX = 12;

/** An explosion costs more, for the land that it cuts. */
const EVENT_WORK = 2000;

/** All of a world but its land. */
export interface WorldState {
  random: RandomState;
  rules: Rules;
  turn: Turn;
  environment: Environment;
  roster: Roster;
  gears: Gear[];
}

/** Everything that is simulated. The rules are functions over it, in the folders beside this file. */
export class World {
  random: Random;
  readonly rules: Rules;
  readonly turn: Turn;
  readonly environment: Environment;
  readonly roster: Roster;
  readonly gears: GearSet;
  hooks: Hooks | undefined;
  /** Events that the match has yet to hand on. */
  events: MatchEvent[] = [];
  /** Counts costly work, so that a script can be charged for what it sets off. Not state. */
  work = 0;
  /** Set in the forks that a bot thinks with. Not state. */
  meter: EffortMeter | undefined;
  /** The gears whose kind has `intercept`, in order of id. Replaced on change. Not state. */
  interceptors: readonly Gear[];

  /** Takes ownership of both arguments. */
  constructor(
    state: WorldState,
    public land: Land,
  ) {
    this.random = new Random(state.random);
    this.rules = state.rules;
    this.turn = Object.assign(blankTurn(), state.turn);
    this.environment = Object.assign(blankEnvironment(''), state.environment);
    this.roster = { ...state.roster, hidden: state.roster.hidden.map(recast) };
    this.gears = new GearSet(state.gears.map(recast));
    this.interceptors = this.gears.all().filter((gear) => this.kindOf(gear).intercept !== undefined);
  }

  /** A view of the live objects, not a copy. */
  state(): WorldState {
    const { rules, turn, environment, roster } = this;
    return { random: this.random.save(), rules, turn, environment, roster, gears: this.gears.all() };
  }

  get currentHog(): Hog | undefined {
    return this.gears.hog(this.turn.hog);
  }

  /** The gear that has the playing hog's keys. */
  get pilot(): Gear | undefined {
    return this.turn.pilot === 0 ? undefined : this.gears.byId.get(this.turn.pilot);
  }

  get control(): Control | undefined {
    const { pilot } = this;
    return pilot && this.kindOf(pilot).control;
  }

  /** Something is going on that the turn has to wait for. */
  get isBusy(): boolean {
    if (this.gears.awakeHogs.size > 0) return true;
    const gears = this.gears.awakeOthers.list();
    for (let index = 0; index < gears.length; index++) {
      const gear = gears[index]!;
      if (gear.dozing === false && !this.kindOf(gear).inBackground?.(this, gear)) return true;
    }
    return false;
  }

  get isFull(): boolean {
    return this.gears.byId.size >= MAX_GEARS;
  }

  /** Throws for a type that is not supported. */
  kindOfType(type: number): GearKind {
    const kind = GEAR_KINDS[type];
    if (kind) return kind;
    const name = nameIn(GearType, type);
    throw new HogstepError('unsupported', `the gear type ${name ? `gt${name}` : type} is not supported`);
  }

  kindOf(gear: Gear): GearKind {
    return GEAR_KINDS[gear.type]!;
  }

  /** Undefined for ammo that is not supported. */
  weapon(ammo: number): Weapon | undefined {
    return WEAPONS[ammo];
  }

  raise(signal: Signal, ...values: (number | null)[]): void {
    this.hooks?.raise(signal, values);
  }

  /** Comes before an event, which scripts may change or cancel. Whatever was checked may be so no longer. */
  propose<V extends number[]>(event: GameEvent, ...values: V): V | undefined {
    return this.hooks ? this.hooks.propose(event, values) : values;
  }

  emit(event: MatchEvent): void {
    this.work += EVENT_WORK + (event.type === 'explosion' ? (event.radius * event.radius) >> 5 : 0);
    this.events.push(event);
  }

  addGear(type: number, values: Partial<Gear>): Gear {
    const kind = this.kindOfType(type);
    const gear = Object.assign(
      blankGear(this.environment.nextGearId++, type, this.turn.hog),
      kind.defaults,
      values,
    );
    gear.data ??= kind.data?.() ?? null;
    const thrower = this.currentHog;
    if (thrower && Math.abs(thrower.x - gear.x) + Math.abs(thrower.y - gear.y) < THROWER_REACH_PX) {
      gear.mask &= ~Obstacle.crateOrCurrentHog;
    }
    kind.init?.(this, gear);
    this.gears.add(gear);
    if (kind.intercept) this.interceptors = [...this.interceptors, gear];
    this.raise('GearAdd', gear.id);
    return gear;
  }

  /** Scripts hear of it first, while they can still read the gear. */
  removeGear(gear: Gear): void {
    if (this.turn.pilot === gear.id) endControl(this);
    if (!this.gears.has(gear)) return;
    this.raise('GearDelete', gear.id);
    if (!this.gears.has(gear)) return;
    const kind = this.kindOf(gear);
    this.gears.remove(gear);
    if (kind.intercept) this.interceptors = this.interceptors.filter((other) => other !== gear);
    if (this.environment.followed === gear.id) this.environment.followed = 0;
    if (this.turn.hog === gear.id) this.turn.clockTicks = 0;
    kind.removed?.(this, gear);
    this.hooks?.announce('GearDelete', [gear.id]);
  }
}
