/** The course of a turn, and of the break that follows it. */
import { OPENING_GEAR_TICKS } from '../blanks.js';
import { maybeDropCrate } from '../gears/crates.js';
import { fadeFrost } from '../gears/frost.js';
import { finishAttack, RELOAD_TICKS } from '../hogs/attack.js';
import { endControl } from '../hogs/control.js';
import { startDying } from '../hogs/hedgehog.js';
import { settleSnow } from '../land/snow.js';
import { Effect, Flag, GearType, Message, State } from '../names.js';
import type { Hog } from '../state.js';
import { isAlive, livingHogs } from '../teams.js';
import type { World } from '../world.js';
import { isDecided, judge } from './ending.js';
import { beginTurn, cutTurnShort, PLAYING, roundsCompleted } from './order.js';

const SHOW_DAMAGE_TICKS = 500;
/** For damage that is shown by itself: between shots, or from poison and sudden death. */
const DWELL_ON_DAMAGE_TICKS = 1500;
const REACTION_TICKS = 809;
const SUDDEN_DEATH_TICKS = 1601;
const WITHERING_TICKS = 11;
const WARNING_TICKS = 1001;
/** Sudden death is announced when it is this many rounds away, and at every multiple of the last. */
const WARNING_ROUNDS = [1, 2, 3, 5, 7, 10, 15, 20, 25, 50];
const LAST_PAUSE_TICKS = 101;
/** Under gfInfAttack, damage is settled at intervals of this many times the scheme's delay. */
const DELAYS_PER_RECKONING = 50;
const LONE_KING_DECREASE = 5;
const WHITE = 0xffffffff;
const GAME_STATE_CAPTIONS = 0;

const isHurt = (hog: Hog) => hog.damage > 0 || hog.karma > 0;
const accountsAreDue = (world: World) => world.gears.hogs.some((hog) => isHurt(hog) || hog.health <= 0);

/** Takes pending damage from health. False if there was none. */
function takeDamage(world: World): boolean {
  const hurt = world.gears.hogs.filter(isHurt);
  for (const hog of hurt) {
    hog.health = Math.max(hog.health - hog.damage - Math.max(hog.karma, 0), 0);
    hog.damage = hog.karma = 0;
  }
  return hurt.length > 0;
}

/** Takes pending damage, or else lets one spent hog die. False if nothing was due. */
function settleAccounts(world: World, showTicks = SHOW_DAMAGE_TICKS): boolean {
  const hurt = takeDamage(world);
  if (hurt) world.turn.waitTicks = showTicks;
  const spent = hurt ? undefined : world.gears.hogs.findLast((hog) => hog.health <= 0);
  if (spent) startDying(world, spent);
  return hurt || spent !== undefined;
}

function rouseGears(world: World): void {
  for (const gear of world.gears.all()) {
    if (world.gears.has(gear)) world.kindOf(gear).betweenTurns?.(world, gear);
  }
}

/** A king with no team-mate left wastes away. */
function kingsDecrease(world: World, hog: Hog): number {
  const team = world.roster.teams[hog.hog.team]!;
  return hog.hog.king && livingHogs(world, team).length === 1 ? LONE_KING_DECREASE : 0;
}

function flood(world: World): void {
  const { suddenDeathRounds, waterRisePx } = world.rules;
  if (waterRisePx === 0 || roundsCompleted(world) <= suddenDeathRounds + 1) return;
  world.addGear(GearType.WaterUp, {});
}

export function startSuddenDeath(world: World): void {
  const { turn } = world;
  if (turn.suddenDeath || !world.propose('SuddenDeath') || turn.suddenDeath) return;
  turn.suddenDeath = true;
  world.emit({ type: 'suddenDeath' });
  world.raise('SuddenDeath');
}

const isWarnedOf = (roundsLeft: number) =>
  WARNING_ROUNDS.includes(roundsLeft) || roundsLeft % WARNING_ROUNDS.at(-1)! === 0;

const warningOf = (roundsLeft: number) =>
  roundsLeft === 1 ? 'Last round before sudden death' : `${roundsLeft} rounds to sudden death`;

function startSuddenDeathIfDue(world: World): void {
  const { turn, rules } = world;
  const bites = rules.waterRisePx > 0 || rules.healthDecrease > 0;
  if (turn.suddenDeath || !bites) return;
  const rounds = roundsCompleted(world);
  const roundsLeft = rules.suddenDeathRounds + 1 - rounds;
  if (roundsLeft <= 0) {
    startSuddenDeath(world);
    if (turn.suddenDeath) turn.waitTicks = SUDDEN_DEATH_TICKS;
  } else if (rounds > turn.rounds && isWarnedOf(roundsLeft) && (turn.number === 0 || turn.rounds >= 0)) {
    world.emit({ type: 'caption', text: warningOf(roundsLeft), color: WHITE, group: GAME_STATE_CAPTIONS });
    turn.waitTicks = WARNING_TICKS;
  }
}

/** Poison and sudden death wear hogs down, but never kill. */
function wither(world: World): void {
  const { turn, rules } = world;
  turn.waitTicks = WITHERING_TICKS;
  if (turn.number === 0) return;
  const decrease = turn.suddenDeath ? rules.healthDecrease : 0;
  for (const hog of world.gears.hogs.filter(isAlive)) {
    hog.hog.initialHealth = Math.max(hog.hog.initialHealth - decrease, 1);
    if (hog.hog.effects[Effect.Invulnerable]) continue;
    const poison = Math.max(hog.hog.effects[Effect.Poisoned]!, 0);
    hog.damage += Math.min(poison + decrease + kingsDecrease(world, hog), hog.health - 1);
  }
}

function dropCrate(world: World): void {
  if (world.propose('CaseDrop')) world.raise('CaseDrop', maybeDropCrate(world)?.id ?? null);
  world.turn.waitTicks = LAST_PAUSE_TICKS;
}

/** Each runs when all is at rest and accounted for, unless the match is decided by then. */
const BREAK: readonly ((world: World) => void)[] = [
  (world) => {
    rouseGears(world);
    world.turn.waitTicks = REACTION_TICKS;
  },
  flood,
  startSuddenDeathIfDue,
  wither,
  dropCrate,
  (world) => {
    const { tick, record } = world.turn;
    if (record) settleSnow(world, tick - record.startTick);
    beginTurn(world);
  },
];

function releaseHog(world: World): void {
  const { turn, currentHog: hog } = world;
  if (turn.pilot) endControl(world);
  if (turn.openAttack) finishAttack(world);
  turn.readyTicks = 0;
  turn.over = true;
  turn.betweenShots = false;
  if (hog) hog.hog.unplaced = false;
  if (hog && turn.shots > 0) turn.unpaid = { store: hog.hog.store, ammo: hog.hog.weapon };
  turn.shots = 0;
  if (!hog || !(hog.state & State.HHDriven)) return;
  hog.state &= ~(State.HHDriven | State.Attacking);
  hog.message &= Message.Destroy;
  hog.power = 0;
  // Mines arm themselves when they see that the clock has run out.
  world.gears.wakeAll();
}

/** Under gfInfAttack, damage is taken from health within the turn, whatever is in motion. */
function reckon(world: World): void {
  const { turn, rules } = world;
  const interval = rules.delayTicks * DELAYS_PER_RECKONING + 1;
  // The first interval began with the match, and stood still in the break after the opening.
  if (turn.reckoningTicks < 0) turn.reckoningTicks = interval - 1 - (OPENING_GEAR_TICKS % interval);
  if (turn.reckoningTicks > 0) return;
  turn.reckoningTicks = interval;
  takeDamage(world);
  if (isDecided(world)) turn.clockTicks = 0;
  for (const hog of world.gears.hogs) if (hog.health <= 0) world.gears.wake(hog);
}

function play(world: World): void {
  const { turn } = world;
  if (world.rules.flags & Flag.InfAttack) reckon(world);
  if (turn.skipping) return void (turn.skipping = false);
  if (turn.endRequested && !turn.over) {
    turn.endRequested = false;
    cutTurnShort(world);
  }
  if (turn.clockTicks === 0) releaseHog(world);
  if (turn.waitTicks > 0 || world.isBusy) return;
  finishAttack(world);
  if (turn.clockTicks === 0) {
    world.propose('EndTurn');
    turn.stage = 0;
    turn.waitTicks = 50;
    if (world.currentHog) world.currentHog.state &= ~State.Attacked;
    world.raise('EndTurn');
  } else if (turn.betweenShots && !settleAccounts(world, DWELL_ON_DAMAGE_TICKS + RELOAD_TICKS)) {
    turn.betweenShots = false;
    const hog = world.currentHog;
    if (!hog || judge(world)) return void (turn.clockTicks = 0);
    if (!turn.retreating) hog.state &= ~State.Attacked;
    world.gears.wake(hog);
  }
}

export function advanceTurn(world: World): void {
  const { turn } = world;
  if (turn.stage === PLAYING) return play(world);
  if (turn.waitTicks > 0 || world.isBusy) return;
  const withered = BREAK[turn.stage - 1] === wither;
  if (settleAccounts(world, withered ? DWELL_ON_DAMAGE_TICKS + 1 : SHOW_DAMAGE_TICKS) || judge(world)) return;
  BREAK[turn.stage++]!(world);
}

function clockRuns(world: World): boolean {
  const { turn, rules } = world;
  if (turn.stage !== PLAYING || turn.clockTicks <= 0 || turn.clockPaused) return false;
  if (turn.betweenShots && !(rules.flags & Flag.MultiWeapon)) return false;
  if (turn.pilot) return !world.control?.pausesClock;
  const charging = (world.currentHog?.state ?? 0) & State.Attacking;
  return !charging && !turn.openAttack;
}

/** Runs the clocks. Over more than one tick, that is right only within `uneventfulTicks`. */
export function passTime(world: World, ticks: number): void {
  const { turn } = world;
  if (turn.frostFades) fadeFrost(world, ticks);
  turn.tick += ticks;
  turn.waitTicks = Math.max(turn.waitTicks - ticks, 0);
  if (turn.stage === PLAYING && turn.reckoningTicks > 0)
    turn.reckoningTicks = Math.max(turn.reckoningTicks - ticks, 0);
  if (!clockRuns(world)) return;
  if (turn.readyTicks > 0) turn.readyTicks = Math.max(turn.readyTicks - ticks, 0);
  else turn.clockTicks -= ticks;
}

/** Whether `releaseHog` has nothing left to do. */
function isReleased({ turn, currentHog: hog }: World): boolean {
  if (!turn.over || turn.pilot || turn.openAttack) return false;
  if (turn.readyTicks > 0 || turn.betweenShots || turn.shots > 0) return false;
  return !hog || !(hog.hog.unplaced || hog.state & State.HHDriven);
}

/** Whether `advanceTurn` has something to do once all is at rest and the wait is over. */
function isDue(world: World): boolean {
  const { turn } = world;
  if (turn.stage !== PLAYING) return !turn.ending || accountsAreDue(world);
  return turn.clockTicks === 0 || turn.openAttack !== 0 || turn.betweenShots;
}

/** For how many ticks only the clocks will move, given that every gear sleeps or coasts. */
export function uneventfulTicks(world: World): number {
  const { turn } = world;
  if (turn.fresh || turn.skipping) return 0;
  if (turn.stage === PLAYING && turn.clockTicks === 0 && !isReleased(world)) return 0;
  const clock = clockRuns(world) ? turn.readyTicks || turn.clockTicks : Infinity;
  const reckons = turn.stage === PLAYING && world.rules.flags & Flag.InfAttack;
  const ticks = reckons ? Math.min(clock, Math.max(turn.reckoningTicks, 0)) : clock;
  return !world.isBusy && isDue(world) ? Math.min(ticks, turn.waitTicks) : ticks;
}
