import type { GearView, HogName, MatchView, Outcome, TurnResult } from '../match/index.js';
import type { Choice, Move } from './choice.js';
import type { Impact, Shot } from './tracer.js';

/** A state of the match, present or imagined, with the tools to look ahead from it. */
export interface Prospect {
  /** Only the strategy's own ammo is in it. */
  readonly view: MatchView;
  readonly outcome: Outcome | null;
  /**
   * Plays a choice on a copy with other random numbers, scripts included, until the team can choose
   * again or the next turn has begun. Throws if the choice is illegal.
   */
  readonly whatIf: (choice: Choice) => Prospect;
  /** Where a shot first meets something. Hundreds of traces cost as much as one what-if. */
  readonly trace: (shot: Shot) => Impact;
  /**
   * Places that the hog gets to unhurt and in time. It tries at most `effort` moves on foot, and finds at most
   * as many places again with tools.
   */
  readonly reachable: (effort?: number, options?: ReachOptions) => Place[];
}

export const TOOLS = [
  'rope',
  'parachute',
  'jetpack',
  'girder',
  'teleport',
  'blowtorch',
  'pickhammer',
] as const;
export type Tool = (typeof TOOLS)[number];

export interface ReachOptions {
  /** What the hog may use, if it has it. By default, the tools of which it has an endless supply. */
  tools?: readonly Tool[];
  /** Searches for a way to this point, and gives the places that are nearest to it first. */
  toward?: { x: number; y: number };
}

export interface Place extends Prospect {
  readonly x: number;
  readonly y: number;
  /** The way there, for a `go` or an attack's `approach`. */
  readonly route: Move[];
}

/** The same for the same seed, team, turn and choice number, and unrelated to the match's own. */
export interface RandomStream {
  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number;
  between(low: number, high: number): number;
}

export interface Situation extends Prospect {
  readonly team: number;
  /** How many choices the strategy has already made in this turn. */
  readonly choiceNumber: number;
  readonly random: RandomStream;
}

type Noted = void | Promise<void>;

/** A bot. The conductor waits for each call to finish before it makes the next. */
export interface Strategy {
  /**
   * Called whenever the team's hog is at rest and may attack. After a null, an exception or an illegal
   * choice, the conductor reports a fault and makes a legal move itself.
   */
  choose(situation: Situation): Choice | null | Promise<Choice | null>;
  startGame?(view: MatchView, team: number): Noted;
  /** The clan that won, or -1 if none did. */
  endGame?(winner: number): Noted;
  /** One of the team's own turns has begun. */
  beginTurn?(turn: number): Noted;
  /** One of its own turns is over, and the damage and deaths in it have been told. */
  endTurn?(result: TurnResult): Noted;
  /** A hog of any team lost health in the turn that has just ended. */
  hogDamaged?(hog: HogName, amount: number): Noted;
  hogDied?(hog: HogName): Noted;
  crateAppeared?(crate: GearView): Noted;
  /** It was collected or destroyed. */
  crateGone?(crate: GearView): Noted;
  /** The team is out. Only `endGame` follows. */
  eliminated?(): Noted;
}
