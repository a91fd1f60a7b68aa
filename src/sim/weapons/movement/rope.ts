import { whyUnusable } from '../../ammo.js';
import { aimVector, ANGLE_LEVEL, clamp } from '../../angles.js';
import { fixedPoint, LEAST_SPEED } from '../../fixed-point.js';
import { crossBoundaries, meetEdge, wrapWidth } from '../../physics/boundaries.js';
import { isBlockedAt, isSupported, pixel, touchesEnd, touchesSide } from '../../physics/collision.js';
import { gravityOn, MAX_SPEED } from '../../physics/flight.js';
import { dataOf, vanish, type GearKind } from '../../gears/kind.js';
import { cancelAttack, finishAttack, selectWeapon } from '../../hogs/attack.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { faceAhead, haltSideways, tumble } from '../../hogs/motion.js';
import { AIM_SPEED_IN_AIR, sideOf, turnAim } from '../../hogs/steering.js';
import { Ammo, Flag, GearType, Message, Obstacle, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';
import { hookOf, isLandAt, type Rope } from './rope-line.js';
import { signOf, swing, SWING_TICKS } from './rope-swing.js';

const AIM_LIMITS = [0, ANGLE_LEVEL] as const;
const REACH_PX = 450;
/** A hook that meets land sooner than this doesn't hold. */
const TOO_CLOSE_PX = 10;
/** Beyond this the hook also catches on hogs and barrels, and the line behind it on land. */
const CLEAR_OF_HOG_PX = 20;
const HOOK_GRIP_PX = 3;

const reachOf = (world: World) => (REACH_PX * world.rules.ropePercent) / 100;

function throwHook(world: World, rope: Gear, hog: Hog): void {
  const aim = aimVector(Math.min(hog.angle, ANGLE_LEVEL), hog.facingLeft);
  const [dx, dy] = [fixedPoint(aim.x) || sideOf(hog) * LEAST_SPEED, fixedPoint(aim.y) || -LEAST_SPEED];
  Object.assign(rope, { x: hog.x, y: hog.y, dx, dy, elasticity: 0, friction: reachOf(world), progress: 0 });
  rope.state &= ~State.tmpFlag;
  dataOf<Rope>(rope).phase = 'flying';
}

/** The rope stays in hand for another shot until the hog lands, once it has been paid for. */
function letGo(world: World, rope: Gear, hog: Hog): void {
  hog.message &= ~Message.Attack;
  if (dataOf<Rope>(rope).phase === 'attached') hog.state |= State.Moving;
  if (!(rope.state & State.Attacked) || hog.hog.weapon === Ammo.Parachute) return endControl(world);
  Object.assign(rope, { x: hog.x, y: hog.y, elasticity: 0, data: { phase: 'loose', pivots: [] } });
}

function attach(world: World, rope: Gear, hog: Hog): void {
  dataOf<Rope>(rope).phase = 'attached';
  rope.state |= State.Attacked;
  hog.message &= ~Message.Attack;
  hog.state &= ~(State.HHJumping | State.HHHJump);
  finishAttack(world);
}

/** A line that a falling hog drags sideways catches on the land that is nearest to the hook. */
function snags(world: World, rope: Gear): boolean {
  for (let backPx = 0; backPx < rope.elasticity - CLEAR_OF_HOG_PX; backPx += 2) {
    const [x, y] = [rope.x + rope.dx * backPx, rope.y + rope.dy * backPx];
    if (!isLandAt(world, x, y)) continue;
    Object.assign(rope, { x, y, elasticity: rope.elasticity - backPx });
    return true;
  }
  return false;
}

/** Whether the hook has something at the edges that face along its velocity (1), or against it (-1). */
const grips = (world: World, hook: Gear, way: number) =>
  touchesSide(world, hook, way * signOf(hook.dx)) || touchesEnd(world, hook, way * signOf(hook.dy));

/** The hook's velocity points back at the hog, so it is its trailing edges that catch. */
function flyOut(world: World, rope: Gear, hog: Hog): void {
  if (rope.progress++ === 0) return void Object.assign(rope, { dx: -rope.dx, dy: -rope.dy });
  rope.x -= rope.dx;
  rope.y -= rope.dy;
  rope.elasticity++;
  if (hog.state & State.Moving) {
    tumble(world, hog);
    rope.x += hog.dx;
    rope.y += hog.dy;
    if (snags(world, rope)) return attach(world, rope, hog);
  }
  rope.mask = rope.elasticity < CLEAR_OF_HOG_PX ? Obstacle.land : Obstacle.all & ~Obstacle.crateOrCurrentHog;
  const caught = grips(world, rope, 1);
  if (caught && rope.elasticity >= TOO_CLOSE_PX) attach(world, rope, hog);
  else if (caught || rope.elasticity > rope.friction || !(rope.message & Message.Attack))
    letGo(world, rope, hog);
}

function holds(world: World, rope: Gear): boolean {
  if (isBlockedAt(world, Obstacle.all, rope, pixel(rope.x), pixel(rope.y))) return true;
  const { x, y } = hookOf(rope);
  const hook = { ...rope, x, y };
  return grips(world, hook, 1) || grips(world, hook, -1);
}

/** With tmpFlag it has borne the hog for a stride, and may be let go. */
function hang(world: World, rope: Gear, hog: Hog): void {
  if (world.turn.tick % SWING_TICKS !== 0) return;
  swing(world, rope, hog);
  const wraps = wrapWidth(world) > 0 && meetEdge(world, hog);
  const slips = rope.state & State.tmpFlag && (rope.message & Message.Attack || !holds(world, rope));
  rope.state |= State.tmpFlag;
  if (wraps || slips) letGo(world, rope, hog);
}

function fall(world: World, rope: Gear, hog: Hog): void {
  const inHand = world.weapon(hog.hog.weapon);
  if (inHand?.firesItself?.(world, hog)) return endControl(world);
  if (isSupported(world, hog)) {
    const unused = inHand?.droppable && !(hog.state & State.Attacked);
    if (unused && !whyUnusable(world, hog, Ammo.Rope)) selectWeapon(world, hog, Ammo.Rope);
    return endControl(world);
  }
  turnAim(world, hog, AIM_LIMITS, AIM_SPEED_IN_AIR);
  if (touchesSide(world, hog, hog.dx < 0 ? -1 : 1)) haltSideways(hog);
  if (hog.dy < 0 && touchesEnd(world, hog, -1)) hog.dy = 0;
  hog.x += hog.dx;
  hog.y += hog.dy;
  hog.dy = clamp(hog.dy + gravityOn(world, hog), -MAX_SPEED, MAX_SPEED);
  if (world.rules.flags & Flag.MoreWind) hog.dx += world.environment.wind / (hog.density || 1);
  crossBoundaries(world, hog);
  faceAhead(hog);
  [rope.x, rope.y] = [hog.x, hog.y];
  if (rope.message & Message.Attack) throwHook(world, rope, hog);
}

const PHASES = { flying: flyOut, attached: hang, loose: fall };

/** It has the state Attacked once it has caught hold, and so been paid for. */
export const ropeLine: GearKind = {
  type: GearType.Rope,
  defaults: { radius: HOOK_GRIP_PX },
  data: (): Rope => ({ phase: 'flying', pivots: [] }),
  init: (world, rope) => void (rope.friction = reachOf(world)),
  step: vanish,
  control: {
    carriesHog: true,
    dropsWeapons: true,
    hearsLate: true,
    step: (world, rope, hog) => PHASES[dataOf<Rope>(rope).phase](world, rope, hog),
    release: cancelAttack,
  },
  details(_, rope) {
    const { phase, pivots } = dataOf<Rope>(rope);
    const points = phase === 'loose' ? [] : [...pivots, rope].map(({ x, y }) => ({ x, y }));
    return { hog: rope.owner, attached: phase === 'attached', points };
  },
};

export const rope: Weapon = {
  ammo: Ammo.Rope,
  title: 'Rope',
  slot: 8,
  doc: 'Hold attack until the hook catches. Left and right swing, up and down climb, and attack lets go. Further shots are free until the hog lands.',
  differences: ['Scripts can make it 45,000 pixels long at most, to bound the cost of a swing.'],
  utility: true,
  aimed: true,
  aimLimits: AIM_LIMITS,
  inAir: true,
  keepsTurn: true,
  finishedByGear: true,
  retreatTicks: 0,
  fire(world, hog) {
    const line = world.addGear(GearType.Rope, { x: hog.x, y: hog.y });
    throwHook(world, line, hog);
    takeControl(world, line);
    hog.message |= Message.Attack;
  },
};
