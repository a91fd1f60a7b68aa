/**
 * The state of a match, as plain data. The hash, the snapshot and the fork all walk these objects,
 * so a field that is added here is in all three. Use null, never undefined.
 */
import type { Vector } from './angles.js';
import type { TurnRecord } from './turns/record.js';

export interface Gear {
  id: number;
  type: number;
  x: number;
  y: number;
  /** Pixels per tick. */
  dx: number;
  dy: number;
  facingLeft: boolean;
  state: number;
  message: number;
  timer: number;
  health: number;
  /** What a hog has suffered that is not yet taken from its health. */
  damage: number;
  radius: number;
  elasticity: number;
  friction: number;
  density: number;
  /** Whether it glances off slopes. See `Body` in physics/rebound.ts. */
  advBounce: number;
  /** The radius of its blast, or the damage of its hit. */
  boom: number;
  angle: number;
  power: number;
  tag: number;
  pos: number;
  /** Where it is headed or aimed. */
  target: Vector | null;
  flightTicks: number;
  /** On a hog, the damage that gfKarma is yet to pay back. */
  karma: number;
  /** On a ray, the edges and portals that it has crossed. */
  wdTimer: number;
  /** The kinds of obstacle that stop it. */
  mask: number;
  /** The ammo in a crate. */
  ammo: number;
  /** The hog whose turn it was when the gear came about, or 0. */
  owner: number;
  /** How far a gear is through its own routine. Scripts can't see it. */
  progress: number;
  /** Only gears that are awake are stepped. */
  awake: boolean;
  /** Awake but in the background, and between a flame's licks it only runs its timer down. Waking it ends that. */
  dozing: boolean;
  /** At rest, and so in the index of things to bump into. Every sleeping gear is. */
  settled: boolean;
  /** A script has told bots that it doesn't matter. */
  ignored: boolean;
  /** Values that scripts keep on a gear and the simulation leaves alone. */
  notes: number[] | null;
  /** Plain data that only its kind understands. */
  data: object | null;
  hog: HogTraits | null;
}

export interface HogTraits {
  name: string;
  hat: string;
  team: number;
  /** 1 to 5 if a script asked for a bot. */
  botLevel: number;
  store: number;
  weapon: number;
  /** What it takes up when it has the message Weapon. */
  wantedWeapon: number;
  initialHealth: number;
  effects: number[];
  /** Ticks until it can next walk or jump. */
  pauseTicks: number;
  hidden: boolean;
  /** Its team falls with it. */
  king: boolean;
  /** Its first turn is for choosing where it stands. */
  unplaced: boolean;
  /** When it last gave up the turn or came out of hiding, or -1. The latest steps, is hit and dies first. */
  listedTick: number;
}

export type Hog = Gear & { hog: HogTraits };

export const isHog = (gear: Gear | undefined): gear is Hog => gear !== undefined && gear.hog !== null;

export interface Team {
  name: string;
  clan: number;
  grave: string;
  fort: string;
  voice: string;
  flag: string;
  label: string;
  /** The bot level of its first hog. A team at 0 is a seat for a player. */
  botLevel: number;
  /** Gear ids, of the dead too. */
  hogs: number[];
  /** The index in `hogs` of the one that moved last. */
  lastHog: number;
  gone: boolean;
  /** It gets no turns, but has to be beaten all the same. */
  passive: boolean;
  stats: TeamStats;
}

/** What happened in a team's own turns. */
export type TeamStats = Record<
  'kills' | 'suicides' | 'aiKills' | 'teamKills' | 'turnSkips' | 'teamDamage',
  number
>;

export interface Clan {
  color: number;
  /** The team that moved last. */
  lastTeam: number;
}

/** Each list has an entry per ammo type. */
export interface AmmoSet {
  counts: number[];
  odds: number[];
  delays: number[];
  crateSizes: number[];
}

export interface AmmoStore {
  counts: number[];
  /** What gfResetWeps goes back to. A script can give each store its own. */
  firstCounts: number[];
  fuseTicks: number[];
  /** From 1 to 5. */
  bounceLevels: number[];
  /** Of the portal gun's next shot: 0 for blue, 1 for orange. */
  portalColor: number;
}

export interface Roster {
  clans: Clan[];
  teams: Team[];
  ammo: AmmoSet;
  stores: AmmoStore[];
  /** The slot that a script has moved each ammo type to, or 0. */
  slots: number[];
  /** The clans, as they take turns. */
  order: number[];
  /** Hogs that are out of the world for now. */
  hidden: Hog[];
}

export interface Outcome {
  status: 'finished' | 'stopped' | 'aborted';
  /** The clan that won, -1 for a draw, or null if the match ended undecided. */
  winner: number | null;
  reason: string;
}

/** What lasts until the next turn. Null leaves it to the game flags. */
export interface Boosts {
  lowGravity: boolean;
  extraDamage: boolean;
  vampiric: boolean | null;
  laserSight: boolean | null;
}

export interface Turn {
  tick: number;
  /** How many turns have begun. */
  number: number;
  /** What the break between turns does next, or -1 while a hog plays. */
  stage: number;
  /** Calm ticks until the break's next step, or until the next shot. */
  waitTicks: number;
  /** The turn began in the last tick, and scripts are yet to hear of it. */
  fresh: boolean;
  clockTicks: number;
  readyTicks: number;
  clockPaused: boolean;
  /** The hog has lost its turn, and is about to be let go, whatever is put on the clock for it. */
  over: boolean;
  /** The turn was skipped in this tick. The hog is let go in the next. */
  skipping: boolean;
  /** A script has asked for the end of a turn. If nobody plays, that ends the next one as it begins. */
  endRequested: boolean;
  /** Where the break goes on, while a script has a hog play in the middle of it. */
  interrupted: { stage: number; waitTicks: number } | null;
  /** Whole rounds played, as of the start of this turn. */
  rounds: number;
  team: number;
  /** The hog that plays, or that played last. */
  hog: number;
  /** Shots fired from a weapon that has several. */
  shots: number;
  /** A weapon that had shots left when its turn ended. The round is taken just before the next turn. */
  unpaid: { store: number; ammo: number } | null;
  betweenShots: boolean;
  retreating: boolean;
  /** The ammo that was fired and that its gear is yet to finish with, or 0. */
  openAttack: number;
  /** The gear that has the playing hog's keys, or 0. */
  pilot: number;
  /** The playing hog has been hurt since that gear took control. */
  jolted: boolean;
  /** The spot that the player chose. Scripts see it as the cursor. */
  target: Vector | null;
  /** The form or direction chosen for the weapon in hand. */
  variant: number;
  boosts: Boosts;
  /** What was left on the clock when the hog attacked or skipped. */
  spareTicks: number;
  /** Under gfInfAttack, the ticks that are not calm until damage is next settled, or -1 before the first. */
  reckoningTicks: number;
  /** The last turn after which fresh randomness was mixed in, or -1. */
  mixedAfterTurn: number;
  /** Some hog may have frost on it that is fading. */
  frostFades: boolean;
  /** The teams that have shared this clock under gfTagTeam. */
  tagged: number[];
  suddenDeath: boolean;
  record: TurnRecord | null;
  /** How the match will end, and when, once that is decided. */
  ending: { tick: number; outcome: Outcome } | null;
}

export interface Environment {
  /** Pixels per tick squared. */
  gravity: number;
  wind: number;
  waterLine: number;
  theme: string;
  nextGearId: number;
  /** The gear that a camera should follow, or 0. */
  followed: number;
  inputMask: number;
  /** How far from a hog it can build. 0 is anywhere. */
  buildReachPx: number;
}
