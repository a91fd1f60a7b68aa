import { HogstepError } from '../encoding/errors.js';
import { GEAR_KINDS, WEAPONS } from './catalogue.js';
import type { Hooks, MatchEvent, Signal } from './events.js';
import { GearSet } from './gears/gear-set.js';
import type { GearKind } from './gears/kind.js';
import type { Land } from './land/land.js';
import { GearType, nameIn, Obstacle } from './names.js';
import { Random, type RandomState } from './random.js';
import type { Rules } from './rules.js';
import { isHog, type Environment, type Gear, type Hog, type Roster, type Turn } from './state.js';
import type { Weapon } from './weapons/weapon.js';

export const MAX_GEARS = 10000;
/** A gear that starts this close to the playing hog passes through it at first. */
const THROWER_REACH_PX = 12;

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

  /** Takes ownership of both arguments. */
  constructor(
    state: WorldState,
    public land: Land,
  ) {
    this.random = new Random(state.random);
    this.rules = state.rules;
    this.turn = state.turn;
    this.environment = state.environment;
    this.roster = state.roster;
    this.gears = new GearSet(state.gears);
  }

  /** A view of the live objects, not a copy. */
  state(): WorldState {
    const { rules, turn, environment, roster } = this;
    return { random: this.random.save(), rules, turn, environment, roster, gears: this.gears.all() };
  }

  get currentHog(): Hog | undefined {
    const gear = this.gears.byId.get(this.turn.hog);
    return isHog(gear) ? gear : undefined;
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

  emit(event: MatchEvent): void {
    this.work += EVENT_WORK;
    this.events.push(event);
  }

  addGear(type: number, values: Partial<Gear>): Gear {
    const kind = GEAR_KINDS[type];
    if (!kind) {
      const name = nameIn(GearType, type);
      throw new HogstepError('unsupported', `the gear type ${name ? `gt${name}` : type} is not supported`);
    }
    const gear = Object.assign(this.blankGear(type), kind.defaults, values);
    const thrower = this.currentHog;
    if (thrower && Math.abs(thrower.x - gear.x) + Math.abs(thrower.y - gear.y) < THROWER_REACH_PX) {
      gear.mask &= ~Obstacle.crateOrCurrentHog;
    }
    kind.init?.(this, gear);
    this.gears.add(gear);
    this.raise('GearAdd', gear.id);
    return gear;
  }

  /** Scripts hear of it first, while they can still read the gear. */
  removeGear(gear: Gear): void {
    if (!this.gears.has(gear)) return;
    this.raise('GearDelete', gear.id);
    this.gears.remove(gear);
    if (this.environment.followed === gear.id) this.environment.followed = 0;
    if (this.turn.hog === gear.id) this.turn.clockTicks = 0;
  }

  // prettier-ignore
  private blankGear(type: number): Gear {
    return {
      id: this.environment.nextGearId++, type, x: 0, y: 0, dx: 0, dy: 0, facingLeft: false, state: 0,
      message: 0, timer: 0, health: 0, damage: 0, radius: 0, elasticity: 0, friction: 0, density: 1, boom: 0,
      angle: 0, power: 0, tag: 0, pos: 0, mask: Obstacle.all, ammo: 0, owner: this.turn.hog, progress: 0,
      awake: true, settled: false, notes: null, hog: null,
    };
  }
}
