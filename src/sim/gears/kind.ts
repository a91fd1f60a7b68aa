import type { Gear, Hog } from '../state.js';
import type { World } from '../world.js';

/** What a gear shows of itself beyond the common values, such as the bends of a rope. */
export type GearDetails = Record<string, number | boolean | string | null | { x: number; y: number }[]>;

/** How a gear acts once `takeControl` has given it the playing hog's keys. */
export interface Control {
  /** The hog neither falls nor slides by itself: `step` moves it, or calls `tumble`. */
  carriesHog?: boolean;
  /** The player may choose a droppable weapon, and let it go with a long jump. */
  dropsWeapons?: boolean;
  /** With precise held, that weapon is fired along the aim at full power instead. */
  launchesWeapons?: boolean;
  /** It reads the keys from its own `message`, which gets them a tick after the hog does. */
  hearsLate?: boolean;
  /** The turn clock stands still, so the gear must come to an end by itself. */
  pausesClock?: boolean;
  /** Any input but `switch` and the precise key ends the control, and then acts as usual. */
  yields?: boolean;
  /** The gear lives on under its kind's own `step` when control ends. Otherwise it is removed. */
  outlives?: boolean;
  /** One tick, in place of the kind's `step`. The keys are in `hog.message`; jumps and switch last a tick. */
  step(world: World, gear: Gear, hog: Hog): void;
  /** Runs once when control ends, for whatever reason. The hog may be gone. */
  release?(world: World, gear: Gear, hog: Hog | undefined): void;
}

/**
 * A short cut through steps that change nothing but the gear's own numbers, and read nothing that another
 * such step changes. Whether turns wait for the gear must stay the same throughout. It has to give exactly what
 * the steps would, which test/sim/coasting.test.ts checks.
 */
export interface Coasting {
  /** How many such steps come next. Fewer will do, and any beyond `limit` are not used. */
  ticks: (world: World, gear: Gear, limit: number) => number;
  pass: (world: World, gear: Gear, ticks: number) => void;
}

/** How one type of gear behaves. */
export interface GearKind {
  type: number;
  /** The values that a new gear starts with. Numbers only: objects belong in `data`. */
  defaults: Partial<Gear>;
  /** Makes the plain data that is a new gear's own, which `dataOf` reads. */
  data?(): object;
  /** Others bump into it while it is at rest. */
  obstacle?: boolean;
  /** Blasts and blows push it. */
  pushable?: boolean;
  /** It is woken whenever a hog moves nearby. */
  sensesHogs?: boolean;
  /** It is woken by hogs as far off as FAR_SENSE_PX. */
  sensesFar?: boolean;
  /** Wind pushes it in `fly`. */
  windborne?: (gear: Gear) => boolean;
  /** gfMoreWind and walls leave it alone while it drops straight down. */
  plumb?: boolean;
  /** It bounces off rubber as it does off land. */
  dull?: boolean;
  /** It lies still as soon as it lands slowly, where others roll out. */
  stopsShort?: boolean;
  /** The freezer can give it the state Frozen. */
  freezable?: boolean;
  /** What else the freezer does to it. */
  frozen?(world: World, gear: Gear): void;
  control?: Control;
  /** Sets what depends on the world, before scripts hear of the gear. */
  init?(world: World, gear: Gear): void;
  /** One tick, while it is awake and above water. A script may have added it with no hog or target. */
  step(world: World, gear: Gear): void;
  /** Only for speed: a kind without it is stepped in every tick that it is awake. */
  coasting?: Coasting;
  /** Whether turns go on although it is awake. By default they wait for it. */
  inBackground?(world: World, gear: Gear): boolean;
  /** Runs once in each break between turns, awake or not. */
  betweenTurns?(world: World, gear: Gear): void;
  /** Sees every step of every other gear that flies, walks or is a ray. True if it moved the traveller. */
  intercept?(world: World, gear: Gear, traveller: Gear): boolean;
  /** Takes a hit. A gear without this can't be hurt. */
  hurt?(world: World, gear: Gear, amount: number): void;
  /** Feels a blast of this strength, although it can't be pushed. */
  shaken?(world: World, gear: Gear, strength: number): void;
  /** Tidies up after it has left the world, for whatever reason. */
  removed?(world: World, gear: Gear): void;
  /** For `GearView.details`. It must return fresh objects, and change nothing. */
  details?(world: World, gear: Gear): GearDetails;
}

/** What the gear's kind made in `data`. */
export const dataOf = <T extends object>(gear: Gear): T => gear.data as T;

/** The `step` of a gear that is nothing without a hog to control. */
export const vanish = (world: World, gear: Gear): void => world.removeGear(gear);
