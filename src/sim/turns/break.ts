/** What happens between two turns, step by step. Scripts time their scenes by it, so the waits are Hedgewars' own. */
import { maybeDropCrate } from '../gears/crates.js';
import { settleSnow } from '../land/snow.js';
import { Effect, GearType } from '../names.js';
import type { Hog } from '../state.js';
import { isAlive, livingHogs } from '../teams.js';
import type { World } from '../world.js';
import { takeDamage } from './accounts.js';
import { judge } from './ending.js';
import { beginTurn, roundsCompleted } from './order.js';

const SHOW_DAMAGE_TICKS = 501;
/** For damage that is shown by itself: between shots, or from poison and sudden death. */
export const DWELL_ON_DAMAGE_TICKS = 1501;
const SUDDEN_DEATH_TICKS = 1600;
const WARNING_TICKS = 1000;
/** Sudden death is announced when it is this many rounds away, and at every multiple of the last. */
const WARNING_ROUNDS = [1, 2, 3, 5, 7, 10, 15, 20, 25, 50];
const LONE_KING_DECREASE = 5;
const WHITE = 0xffffffff;
const GAME_STATE_CAPTIONS = 0;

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
    if (turn.suddenDeath) turn.waitTicks += SUDDEN_DEATH_TICKS;
  } else if (rounds > turn.rounds && isWarnedOf(roundsLeft) && (turn.number === 0 || turn.rounds >= 0)) {
    world.emit({ type: 'caption', text: warningOf(roundsLeft), color: WHITE, group: GAME_STATE_CAPTIONS });
    turn.waitTicks += WARNING_TICKS;
  }
}

/** Poison and sudden death wear hogs down, but never kill. */
function wither(world: World): void {
  const { turn, rules } = world;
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
}

function settleSnowOfTurn(world: World): void {
  const { tick, record } = world.turn;
  if (record) settleSnow(world, tick - record.startTick);
}

/** A step that comes again once its damage has been shown, until there is no more. */
const settleDamage = (showTicks: number) => (world: World) => {
  if (!takeDamage(world)) return;
  world.turn.stage--;
  world.turn.waitTicks = showTicks;
};

interface Step {
  run: (world: World) => unknown;
  /** The calm ticks until the next step, unless `run` changes them. */
  waitTicks: number;
  /** The break before the first turn leaves it out. */
  afterTurns?: boolean;
}

const STEPS: readonly Step[] = [
  { run: settleDamage(SHOW_DAMAGE_TICKS), waitTicks: 3 },
  { run: (world) => judge(world) || rouseGears(world), waitTicks: 803 },
  { run: flood, waitTicks: 1 },
  { run: judge, waitTicks: 1 },
  { run: startSuddenDeathIfDue, waitTicks: 2 },
  { run: wither, waitTicks: 1, afterTurns: true },
  { run: settleDamage(DWELL_ON_DAMAGE_TICKS), waitTicks: 3, afterTurns: true },
  { run: judge, waitTicks: 6, afterTurns: true },
  { run: settleSnowOfTurn, waitTicks: 1 },
  { run: dropCrate, waitTicks: 101 },
  { run: beginTurn, waitTicks: 0 },
];

export function stepBreak(world: World): void {
  const { turn } = world;
  while (turn.number === 0 && STEPS[turn.stage]!.afterTurns) turn.stage++;
  const { run, waitTicks } = STEPS[turn.stage++]!;
  turn.waitTicks = waitTicks;
  run(world);
}
