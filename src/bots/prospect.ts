/** What a strategy gets in place of a match: a view, and tools that work on forks. */
import type { Match, MatchView } from '../match/index.js';
import type { ForkOptions } from '../match/match.js';
import { viewActive } from '../match/view.js';
import { EffortMeter } from '../sim/effort.js';
import { Effect } from '../sim/names.js';
import { parseChoice, type Choice } from './choice.js';
import { perform } from './pilot.js';
import { findPlaces } from './reach.js';
import type { Prospect } from './strategy.js';
import { tracerFor } from './tracer.js';

/** With this little time left, a bot stops waiting for things to come to rest. */
const LAST_CALL_TICKS = 5000;
/** Nor does it wait for ever under a script that keeps things moving: it gets a moment in each period. */
const PATIENCE = { periodTicks: 8000, momentTicks: 500 };
const MAX_AFTERMATH_TICKS = 40_000;
const LOOK_EVERY_TICKS = 250;
const DEFAULT_EFFORT = 24;
const SOURCE = Symbol('source');

/** Whether a plan made now stays good if it starts a little later. */
export function isReadyToChoose(match: Match, team: number): boolean {
  // Scripts hear of a turn one tick into it, and may then change anything.
  if (match.activeTeam !== team || match.world.turn.fresh) return false;
  const { world } = match;
  const active = viewActive(world);
  if (!active?.canAttack) return false;
  if (!world.isBusy || active.steering !== null || world.turn.clockTicks <= LAST_CALL_TICKS) return true;
  const waited = (match.tick - (world.turn.record?.startTick ?? 0)) % PATIENCE.periodTicks;
  return !active.hog.moving && waited >= PATIENCE.periodTicks - PATIENCE.momentTicks;
}

export function viewFor(match: Match, team: number): MatchView {
  const view = match.view();
  if (view.active && view.active.hog.team !== team) view.active.ammo = [];
  return Object.defineProperty(view, SOURCE, { value: match });
}

/** The fork that `viewFor` made a view of, for a strategy that stands in for one in another process. */
export const matchBehind = (view: MatchView): Match => Reflect.get(view, SOURCE) as Match;

function playOut(fork: Match, team: number, turn: number, patienceTicks: number): void {
  const { tick: start, world } = fork;
  const isRestless = () => world.isBusy && !world.pilot && fork.tick < start + patienceTicks;
  const goesOn = () => !fork.outcome && fork.turn === turn && (isRestless() || !isReadyToChoose(fork, team));
  while (fork.tick < start + MAX_AFTERMATH_TICKS && goesOn()) fork.step(LOOK_EVERY_TICKS);
  if (fork.turn !== turn) fork.step(1);
}

/** `fork` must be reseeded, and must not be stepped afterwards. */
export function prospectOf(fork: Match, team: number): Prospect {
  fork.world.meter ??= new EffortMeter();
  const view = viewFor(fork, team);
  const prospect: Prospect = {
    view,
    outcome: fork.outcome,
    trace: tracerFor(fork, view),
    reachable: (effort = DEFAULT_EFFORT, options) => findPlaces(prospect, fork, effort, options),
    whatIf: (choice) => imagine(fork, team, choice),
  };
  return prospect;
}

export interface WhatIfOptions extends ForkOptions {
  /** For so long it waits for things to come to rest, even at a moment at which a bot would be asked to choose. */
  patienceTicks?: number;
  /** Leaves the scripts out, and lets every hog be mortal. That is only a guess, but far cheaper under a busy script. */
  isSketch?: boolean;
}

/** A what-if, for a bot that also wants to hear its events, or to give it other random numbers again. */
export function imagine(present: Match, team: number, choice: Choice, options: WhatIfOptions = {}): Prospect {
  const future = present.fork(options);
  if (options.isSketch) {
    future.world.hooks = undefined;
    for (const { hog } of future.world.gears.hogs) hog.effects[Effect.Resurrectable] = 0;
  }
  perform(future, team, parseChoice(choice));
  playOut(future, team, present.turn, options.patienceTicks ?? 0);
  return prospectOf(future, team);
}
