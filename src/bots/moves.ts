/**
 * Acts out the moves of a route. What a move does depends only on the world that it starts in, so a route
 * that was put together move by move comes out the same when it is followed as a whole.
 */
import type { Key } from '../match/index.js';
import { dataOf } from '../sim/gears/kind.js';
import { TICKS_PER_STEP } from '../sim/hogs/steering.js';
import { GearType, State } from '../sim/names.js';
import { MAX_HOGS_PER_TEAM } from '../sim/rules.js';
import type { Rope } from '../sim/weapons/movement/rope-line.js';
import type { World } from '../sim/world.js';
import { IllegalChoice, type Move } from './choice.js';
import type { Controls } from './controls.js';

type MoveOf<Type> = Extract<Move, { type: Type }>;

const STEPS_BETWEEN_LOOKS = 6;
export const TICKS_BETWEEN_LOOKS = 50;
const BACK_FLIP_AFTER_TICKS = 330;
/** A tool has answered a key by then. */
const ANSWER_TICKS = 4;
const LET_GO_TICKS = 16;
const CANOPY_TICKS = 2000;

export function ropePhase({ pilot }: World): Rope['phase'] | undefined {
  return pilot?.type === GearType.Rope ? dataOf<Rope>(pilot).phase : undefined;
}

const isCarried = (world: World) => world.control?.carriesHog === true && ropePhase(world) !== 'loose';

/** A saucer hovers until it gets its first push. */
const staysAloft = (world: World) =>
  ropePhase(world) === 'attached' ||
  (world.pilot?.type === GearType.Jetpack && (world.pilot.state & State.tmpFlag) !== 0);

function passWhile(keys: Controls, goesOn: () => boolean, mostTicks: number): void {
  const end = keys.elapsed + mostTicks;
  while (keys.mayGoOn && keys.elapsed < end && goesOn()) keys.pass(ANSWER_TICKS);
}

function comeToRest(keys: Controls): void {
  const { world } = keys;
  do keys.pass(TICKS_BETWEEN_LOOKS);
  while (keys.mayGoOn && (keys.hog.awake || world.control?.carriesHog) && !staysAloft(world));
}

function walk(keys: Controls, toX: number): void {
  const side = toX < keys.hog.x ? -1 : 1;
  const key = side < 0 ? 'left' : 'right';
  const stepsLeft = () => Math.round((toX - keys.hog.x) * side);
  if (stepsLeft() === 0) return;
  keys.freeLegs();
  keys.send({ type: 'press', key });
  // Two looks without headway, since the first step may go into turning round.
  for (let stuck = 0; stuck < 2 && keys.mayGoOn && stepsLeft() > 0;) {
    const before = stepsLeft();
    keys.pass(Math.min(before, STEPS_BETWEEN_LOOKS) * TICKS_PER_STEP);
    if (keys.inControl) stuck = stepsLeft() < before ? 0 : stuck + 1;
  }
  keys.send({ type: 'release', key });
}

function jump(keys: Controls, { kind, facingLeft }: MoveOf<'jump'>): void {
  keys.face(facingLeft);
  keys.send({ type: 'jump', kind: kind === 'long' ? 'long' : 'high' });
  if (kind !== 'back') return;
  keys.pass(BACK_FLIP_AFTER_TICKS);
  keys.send({ type: 'jump', kind: 'high' });
}

function switchTo(keys: Controls, id: number): void {
  if (keys.hog.id === id) return;
  if (keys.world.pilot?.type !== GearType.Switcher) {
    keys.select('switch');
    keys.fire(1);
  }
  for (let presses = 0; keys.inControl && keys.hog.id !== id; presses++) {
    if (presses === MAX_HOGS_PER_TEAM) throw new IllegalChoice(`the turn can not pass to hog ${id}`);
    keys.send({ type: 'switch' });
    keys.pass(2);
  }
}

function steer(keys: Controls, { ticks, x = 0, y = 0 }: MoveOf<'steer'>): void {
  const arrows: Key[] = [];
  if (x !== 0) arrows.push(x < 0 ? 'left' : 'right');
  if (y !== 0) arrows.push(y < 0 ? 'up' : 'down');
  if (x !== 0 && !keys.world.pilot) keys.freeLegs();
  keys.holdOnly(...arrows);
  keys.pass(ticks);
}

/** With no tool to let go of, the key would fire whatever is in hand. */
function release(keys: Controls): void {
  if (!isCarried(keys.world)) return;
  keys.holdOnly('attack');
  passWhile(keys, () => isCarried(keys.world), LET_GO_TICKS);
}

function shootRope(keys: Controls, { facingLeft, angle }: MoveOf<'use'>): void {
  release(keys);
  // A rope that is in use needs no ammo, and is shot again whatever is in hand.
  if (!ropePhase(keys.world)) take(keys, 'rope');
  keys.aimTool(facingLeft, angle);
  keys.holdOnly('attack');
  keys.pass(ANSWER_TICKS);
  passWhile(keys, () => ropePhase(keys.world) === 'flying', Infinity);
}

/** Scripts may allow a key only once they have seen the weapon in hand. */
function take(keys: Controls, weapon: MoveOf<'use'>['weapon']): void {
  keys.select(weapon);
  keys.pass(1);
}

function use(keys: Controls, move: MoveOf<'use'>): void {
  const { weapon, facingLeft, angle, target, variant = 0 } = move;
  keys.check(move);
  if (weapon === 'rope') return shootRope(keys, move);
  const { world } = keys;
  const rules = keys.rulesOf(weapon);
  take(keys, weapon);
  // With a rope in use, attack belongs to the rope, and a parachute has to open by itself.
  if (weapon === 'parachute' && ropePhase(world)) {
    release(keys);
    return passWhile(keys, () => keys.hog.awake && world.pilot?.type !== GearType.Parachute, CANOPY_TICKS);
  }
  if (rules?.variants) keys.vary(variant, rules.variants);
  else keys.aimTool(facingLeft, angle);
  if (rules?.target && target) keys.pointAt(target);
  if (rules?.target !== 'fires') keys.fire(1);
  keys.pass(ANSWER_TICKS);
  if (rules?.target === 'fires') comeToRest(keys);
}

function drop(keys: Controls, move: MoveOf<'drop'>): void {
  const { weapon, fuseSeconds } = move;
  if (!keys.rulesOf(weapon)?.droppable) throw new IllegalChoice(`${weapon} can not be dropped`);
  keys.check(move);
  if (!keys.world.control?.dropsWeapons) throw new IllegalChoice('there is nothing to drop a weapon from');
  keys.select(weapon);
  if (fuseSeconds !== undefined) keys.send({ type: 'fuse', seconds: fuseSeconds });
  keys.send({ type: 'jump', kind: 'long' });
  keys.pass(ANSWER_TICKS);
}

/** Whether the next move follows at once, with the hog perhaps in the air. */
const isOpenEnded = (move: Move) =>
  move.type === 'jump' ? move.ticks !== undefined : !['walk', 'switch', 'land'].includes(move.type);

export function makeMove(keys: Controls, move: Move): void {
  if (!keys.mayGoOn) return;
  if (move.type === 'steer') return steer(keys, move);
  keys.holdOnly();
  if (move.type === 'walk') walk(keys, move.toX);
  else if (move.type === 'jump') jump(keys, move);
  else if (move.type === 'switch') switchTo(keys, move.toHog);
  else if (move.type === 'use') use(keys, move);
  else if (move.type === 'release') release(keys);
  else if (move.type === 'drop') drop(keys, move);
  if (!isOpenEnded(move)) comeToRest(keys);
  else if (move.type === 'jump') keys.pass(move.ticks ?? 0);
}

export function follow(keys: Controls, route: readonly Move[]): void {
  for (const move of route) makeMove(keys, move);
  const last = route.at(-1);
  if (!last || !isOpenEnded(last)) return;
  keys.holdOnly();
  if (!staysAloft(keys.world)) comeToRest(keys);
}
