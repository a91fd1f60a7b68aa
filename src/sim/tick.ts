import { isLost } from './physics/boundaries.js';
import { LICK_EVERY_TICKS } from './gears/flame-steps.js';
import { COLUMN_SHIFT } from './physics/gear-set.js';
import { sink } from './physics/water.js';
import { stepControl } from './hogs/control.js';
import { meetRequests, REQUESTS } from './hogs/requests.js';
import { Message, State } from './names.js';
import { skipAhead } from './skip.js';
import { isHog, type Gear } from './state.js';
import { advanceTurn, passTime } from './turns/course.js';
import type { World } from './world.js';

/** The more often a skip has failed, the longer until the next try. That changes nothing but the speed. */
const MAX_WAIT_TICKS = 24;

/** The work that a tick may do for nothing, in units of fuel. Scripts pay for the rest. */
const FREE_WORK = 20_000;
const STEP_WORK = 20;
/** With fewer gears than this, it doesn't matter how they are crowded. */
const CROWD = 200;
/** What a meter counts besides work: for a tick or a skip, for each gear that is awake in it, and for a hog's step. */
const EFFORT = { round: 40, awake: 4, hogStep: 40 };

/** A step searches the resting gears around it. */
function workOfStep({ gears, interceptors }: World, gear: Gear): number {
  const column = gears.byId.size > CROWD ? gears.settledIn(gear.x >> COLUMN_SHIFT) : undefined;
  const crowd = column ? column.end(gear.y + gear.radius) - column.start(gear.y - gear.radius) : 0;
  return STEP_WORK + interceptors.length + crowd;
}

function stepGear(world: World, gear: Gear): void {
  if (isLost(gear) || gear.message & Message.Destroy) return world.removeGear(gear);
  if (gear.message & REQUESTS && isHog(gear)) meetRequests(world, gear);
  if (gear.awake === false) return;
  if (gear.id === world.turn.pilot) stepControl(world, gear, world.control!);
  else if (gear.state & State.Drowning) sink(world, gear);
  else world.kindOf(gear).step(world, gear);
}

function stepGears(world: World, gears: readonly Gear[], except?: Gear): void {
  const { hooks, meter } = world;
  const licking = world.turn.tick % LICK_EVERY_TICKS === 0;
  for (let index = 0; index < gears.length; index++) {
    const gear = gears[index]!;
    // Hundreds may doze, and V8 compares with true much faster than it tests whether something is truthy.
    if (gear.dozing === true && !licking) {
      if (--gear.timer <= 0) gear.dozing = false;
      continue;
    }
    if (gear.awake === false || gear === except) continue;
    const workBefore = world.work;
    if (hooks !== undefined || meter !== undefined) world.work += workOfStep(world, gear);
    stepGear(world, gear);
    meter?.spend(world.work - workBefore + (gear.hog ? EFFORT.hogStep : 0));
    if (hooks === undefined || world.work <= 0) continue;
    const due = world.work;
    world.work = 0;
    if (!hooks.charge(due)) return;
  }
}

/** The playing hog goes after the others, so it moves in the very tick that one of them knocks it. */
function stepHogs(world: World): void {
  const { currentHog } = world;
  const hogs = world.gears.awakeHogs.list();
  if (hogs.length === 1 && hogs[0] === currentHog) return stepGears(world, hogs);
  stepGears(world, hogs, currentHog);
  if (currentHog?.awake) stepGears(world, [currentHog]);
}

function tick(world: World): void {
  const { turn, gears } = world;
  if (world.hooks) {
    world.work = -FREE_WORK;
    if (world.hooks.idleTicks() === 0) world.raise('GameTick');
    if (turn.tick % 20 === 0 && world.hooks.idleTicks() === 0) world.raise('GameTick20');
  }
  if (turn.fresh) {
    turn.fresh = false;
    world.raise('NewTurn');
  }
  // Hogs go last: a blast moves them in the tick it happens, and a shot waits for the next.
  if (gears.awakeOthers.size > 0) stepGears(world, gears.awakeOthers.list());
  if (gears.awakeHogs.size > 0) stepHogs(world);
  advanceTurn(world);
  passTime(world, 1);
}

/** Whether the steps of a tick may cost a script fuel, so that it can't be skipped. */
function isCharged({ hooks, gears, interceptors }: World): boolean {
  const crowd = gears.byId.size > CROWD ? gears.settledCount : 0;
  return hooks !== undefined && gears.awakeCount * (STEP_WORK + interceptors.length + crowd) > FREE_WORK;
}

/** Runs up to a tick, or until the match ends. */
export function runUntil(world: World, target: number): void {
  const { turn } = world;
  let misses = 0;
  let wait = 0;
  for (;;) {
    world.meter?.spend(EFFORT.round + EFFORT.awake * world.gears.awakeCount);
    const left = (turn.ending ? Math.min(target, turn.ending.tick) : target) - turn.tick;
    if (left <= 0) return;
    if (--wait < 0) {
      if (!isCharged(world) && skipAhead(world, left)) {
        misses = 0;
        continue;
      }
      wait = Math.min(misses++, MAX_WAIT_TICKS);
    }
    tick(world);
  }
}
