/** A read-only picture of a match, in terms that stay the same when the simulation's own change. */
import type { Display } from '../script/display.js';
import { ammoCount, AMMO_INFINITE, slotOf, storeOf, whyUnusable } from '../sim/ammo.js';
import { isFrozen } from '../sim/physics/frost.js';
import type { GearDetails } from '../sim/gears/kind.js';
import { hasLaserSight, isVampiric } from '../sim/hogs/wounds.js';
import { activeTeam, heldKeys, type Key } from '../sim/input.js';
import {
  Effect,
  FLAG_NAMES,
  GEAR_NAMES,
  State,
  WEAPON_NAMES,
  type FlagName,
  type GearName,
  type WeaponName,
} from '../sim/names.js';
import type { Gear, Hog } from '../sim/state.js';
import { canPlay, clanHealth, isAlive } from '../sim/teams.js';
import type { World } from '../sim/world.js';
import { RULES_VERSION } from './config.js';
import { viewDisplay, type DisplayView } from './display-view.js';
import { viewLand, type LandView } from './land-view.js';

const EDGES = ['none', 'wrap', 'bounce', 'sea'] as const;

export interface GearView {
  id: number;
  kind: GearName;
  /** In pixels, with y growing downwards. */
  x: number;
  y: number;
  /** In pixels per tick. */
  dx: number;
  dy: number;
  radius: number;
  health: number;
  timerTicks: number;
  moving: boolean;
  frozen: boolean;
  /** A script has asked that it not be drawn. */
  invisible: boolean;
  /** What is particular to its kind, such as the bends of a rope. */
  details: GearDetails | null;
}

export interface HogView extends GearView {
  name: string;
  /** An image in `Graphics/Hats` of the data folders, which may lack it. */
  hat: string;
  team: number;
  clan: number;
  /** Damage that is yet to be taken from its health. */
  pendingDamage: number;
  poisoned: boolean;
  invulnerable: boolean;
  king: boolean;
  /** A script asks bots not to aim for it. */
  ignored: boolean;
  facingLeft: boolean;
  /** 0 is straight up, 1024 level and 2048 straight down. */
  angle: number;
  weapon: WeaponName;
}

export interface TeamView {
  name: string;
  clan: number;
  /** 0xRRGGBB. */
  color: number;
  /** Names in `Graphics/Flags`, `Graphics/Graves` and `Sounds/voices` of the data folders, which may lack them. */
  flag: string;
  grave: string;
  voice: string;
  label: string;
  /** 1 to 5 if a script gave the team to a built-in bot. At 0 it is a seat for a player. */
  botLevel: number;
  playing: boolean;
  /** It gets no turns. */
  passive: boolean;
}

export interface AmmoView {
  weapon: WeaponName;
  /** Null if it is endless. */
  count: number | null;
  fuseTicks: number;
  /** From 1 to 5. */
  bounciness: number;
  /** From 1 to 10. */
  slot: number;
}

/** The hog that may be steered at this moment. */
export interface ActiveView {
  hog: HogView;
  heldKeys: Key[];
  /** For how long attack has been held. */
  chargeTicks: number;
  /** False between the shots of a gun, and during the retreat. */
  canAttack: boolean;
  /** Shots fired from a gun that has more. The weapon can't be changed while this is above 0. */
  shotsFired: number;
  retreating: boolean;
  /** This turn is only for choosing, with a target, where the hog stands. */
  placing: boolean;
  /** The gear that the keys steer in place of the hog, such as a rope. */
  steering: number | null;
  target: { x: number; y: number } | null;
  /** The form or direction that left and right have chosen for the weapon in hand. */
  variant: number;
  laserSight: boolean;
  vampiric: boolean;
  extraDamage: boolean;
  /** What it can use in this turn. */
  ammo: AmmoView[];
}

export interface MatchView {
  rulesVersion: number;
  tick: number;
  /** How many turns have begun. */
  turn: number;
  clockTicks: number;
  readyTicks: number;
  suddenDeath: boolean;
  /** Nothing moves, burns down or waits to go off. */
  calm: boolean;
  /** In pixels per tick squared. */
  wind: number;
  gravity: number;
  waterLine: number;
  theme: string;
  flags: FlagName[];
  edge: (typeof EDGES)[number];
  land: LandView;
  teams: TeamView[];
  clanHealth: number[];
  /** Those that are alive. */
  hogs: HogView[];
  /** All but hogs. */
  gears: GearView[];
  active: ActiveView | null;
  /** The gear that a camera should follow. */
  followed: number | null;
  display: DisplayView;
}

function viewGear(world: World, gear: Gear): GearView {
  const { id, type, x, y, dx, dy, radius, health, timer, state } = gear;
  const [frozen, details] = [isFrozen(gear), world.kindOf(gear).details?.(world, gear) ?? null];
  const moving = (state & State.Moving) !== 0;
  return {
    id,
    kind: GEAR_NAMES[type]!,
    x,
    y,
    dx,
    dy,
    radius,
    health,
    timerTicks: timer,
    moving,
    frozen,
    invisible: (state & State.Invisible) !== 0,
    details,
  };
}

function viewHog(world: World, gear: Hog): HogView {
  const { name, hat, team, effects, weapon } = gear.hog;
  return Object.assign(viewGear(world, gear), {
    name,
    hat,
    team,
    clan: world.roster.teams[team]!.clan,
    pendingDamage: gear.damage,
    poisoned: effects[Effect.Poisoned] !== 0,
    invulnerable: effects[Effect.Invulnerable] !== 0,
    king: gear.hog.king,
    ignored: gear.ignored,
    facingLeft: gear.facingLeft,
    angle: gear.angle,
    weapon: WEAPON_NAMES[weapon]!,
  });
}

/** The `active` of a view, at a cost that does not grow with the gears. */
export function viewActive(world: World): ActiveView | null {
  if (activeTeam(world) === null) return null;
  const hog = world.currentHog!;
  const { shots, betweenShots, retreating, pilot, target, variant, boosts } = world.turn;
  const attacked = (hog.state & State.Attacked) !== 0;
  const ammo: AmmoView[] = [];
  // Bots take a view at every poll, and `flatMap` made this loop several times as slow.
  WEAPON_NAMES.forEach((weapon, type) => {
    const count = ammoCount(world, hog, type);
    if (count === 0 || whyUnusable(world, hog, type)) return;
    const { fuseTicks, bounceLevels } = storeOf(world, hog)!;
    ammo.push({
      weapon,
      count: count === AMMO_INFINITE ? null : count,
      fuseTicks: fuseTicks[type]!,
      bounciness: bounceLevels[type]!,
      slot: slotOf(world, type),
    });
  });
  return {
    hog: viewHog(world, hog),
    heldKeys: heldKeys(hog),
    chargeTicks: hog.power,
    canAttack: !attacked && !betweenShots,
    shotsFired: shots,
    retreating,
    placing: hog.hog.unplaced,
    steering: pilot || null,
    target: target && { ...target },
    variant: world.weapon(hog.hog.weapon)?.keptVariant?.(world, hog) ?? variant,
    laserSight: hasLaserSight(world),
    vampiric: isVampiric(world),
    extraDamage: boosts.extraDamage,
    ammo,
  };
}

export function viewOf(world: World, display?: Display): MatchView {
  const { turn, environment, roster, land } = world;
  return {
    rulesVersion: RULES_VERSION,
    tick: turn.tick,
    turn: turn.number,
    clockTicks: turn.clockTicks,
    readyTicks: turn.readyTicks,
    suddenDeath: turn.suddenDeath,
    calm: !world.isBusy,
    wind: environment.wind,
    // The last digits are only those of Hedgewars' fixed point.
    gravity: Math.round(environment.gravity * 1e8) / 1e8,
    waterLine: environment.waterLine,
    theme: environment.theme,
    flags: FLAG_NAMES.filter((_, bit) => world.rules.flags & (1 << bit)),
    edge: EDGES[world.rules.worldEdge] ?? 'none',
    land: viewLand(land),
    teams: roster.teams.map((team) => {
      const { name, clan, flag, grave, voice, label, botLevel, passive } = team;
      return {
        name,
        clan,
        color: roster.clans[clan]!.color,
        flag,
        grave,
        voice,
        label,
        botLevel,
        passive,
        playing: canPlay(world, team),
      };
    }),
    clanHealth: clanHealth(world),
    hogs: world.gears.hogs.filter(isAlive).map((hog) => viewHog(world, hog)),
    gears: world.gears.all().flatMap((gear) => (gear.hog ? [] : [viewGear(world, gear)])),
    active: viewActive(world),
    followed: environment.followed || null,
    display: viewDisplay(turn.tick, display),
  };
}
