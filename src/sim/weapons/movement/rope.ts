import { whyUnusable } from '../../ammo.js';
import { aimVector, ANGLE_LEVEL, clamp, lengthOf } from '../../angles.js';
import { crossBoundaries, meetEdge, wrapWidth } from '../../gears/boundaries.js';
import { isBlocked, isSupported, pixel, touchesEnd, touchesSide } from '../../gears/collision.js';
import { gravityOn, MAX_SPEED } from '../../gears/flight.js';
import { dataOf, vanish, type GearKind } from '../../gears/kind.js';
import { cancelAttack, finishAttack, selectWeapon } from '../../hogs/attack.js';
import { endControl, takeControl } from '../../hogs/control.js';
import { tumble } from '../../hogs/motion.js';
import { AIM_SPEED_IN_AIR, turnAim } from '../../hogs/steering.js';
import { Ammo, Flag, GearType, Message, Obstacle, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';
import type { Weapon } from '../weapon.js';
import { hookOf, isLandAt, type Rope } from './rope-line.js';
import { swing, SWING_TICKS } from './rope-swing.js';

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
  Object.assign(rope, { x: hog.x, y: hog.y, dx: aim.x, dy: aim.y, elasticity: 0, friction: reachOf(world) });
  dataOf<Rope>(rope).phase = 'flying';
}

/** The rope stays in hand for another shot until the hog lands, once it has been paid for. */
function letGo(world: World, rope: Gear, hog: Hog): void {
  hog.message &= ~Message.Attack;
  if (!(rope.state & State.Attacked) || hog.hog.weapon === Ammo.Parachute) return endControl(world);
  Object.assign(rope, { x: hog.x, y: hog.y, elasticity: 0, data: { phase: 'loose', pivots: [] } });
}

function attach(world: World, rope: Gear, hog: Hog): void {
  dataOf<Rope>(rope).phase = 'attached';
  rope.elasticity = lengthOf(rope.x - hog.x, rope.y - hog.y);
  rope.state |= State.Attacked;
  hog.message &= ~Message.Attack;
  hog.state = (hog.state | State.Moving) & ~(State.HHJumping | State.HHHJump);
  finishAttack(world);
}

/** A line that a falling hog drags sideways catches on the land that is nearest to the hook. */
function snags(world: World, rope: Gear): boolean {
  for (let backPx = 0; backPx < rope.elasticity - CLEAR_OF_HOG_PX; backPx += 2) {
    const [x, y] = [rope.x - rope.dx * backPx, rope.y - rope.dy * backPx];
    if (!isLandAt(world, x, y)) continue;
    Object.assign(rope, { x, y });
    return true;
  }
  return false;
}

function flyOut(world: World, rope: Gear, hog: Hog): void {
  const moving = hog.state & State.Moving || !isSupported(world, hog);
  if (moving) tumble(world, hog);
  rope.elasticity++;
  rope.x = hog.x + rope.dx * rope.elasticity;
  rope.y = hog.y + rope.dy * rope.elasticity;
  const mask = rope.elasticity < CLEAR_OF_HOG_PX ? Obstacle.land : Obstacle.all & ~Obstacle.crateOrCurrentHog;
  const [x, y, grip] = [pixel(rope.x), pixel(rope.y), HOOK_GRIP_PX];
  const caught =
    (moving && snags(world, rope)) || isBlocked(world, mask, hog, x - grip, y - grip, x + grip, y + grip);
  if (caught && rope.elasticity >= TOO_CLOSE_PX) attach(world, rope, hog);
  else if (caught || rope.elasticity > rope.friction || !(hog.message & Message.Attack))
    letGo(world, rope, hog);
}

function hang(world: World, rope: Gear, hog: Hog): void {
  if (world.turn.tick % SWING_TICKS !== 0) return;
  const hook = hookOf(rope);
  const [x, y, grip] = [pixel(hook.x), pixel(hook.y), HOOK_GRIP_PX + 1];
  const holds = isBlocked(world, Obstacle.all, hog, x - grip, y - grip, x + grip, y + grip);
  swing(world, rope, hog);
  const wraps = wrapWidth(world) > 0 && meetEdge(world, hog);
  if (wraps || !holds || hog.message & Message.Attack) letGo(world, rope, hog);
}

function fall(world: World, rope: Gear, hog: Hog): void {
  const inHand = world.weapon(hog.hog.weapon);
  if (inHand?.firesItself?.(world, hog)) return endControl(world);
  if (hog.dy >= 0 && isSupported(world, hog)) {
    const unused = inHand?.droppable && !(hog.state & State.Attacked);
    if (unused && !whyUnusable(world, hog, Ammo.Rope)) selectWeapon(world, hog, Ammo.Rope);
    return endControl(world);
  }
  turnAim(world, hog, AIM_LIMITS, AIM_SPEED_IN_AIR);
  if (touchesSide(world, hog, hog.dx < 0 ? -1 : 1)) hog.dx = 0;
  if (hog.dy < 0 && touchesEnd(world, hog, -1)) hog.dy = 0;
  hog.x += hog.dx;
  hog.y += hog.dy;
  hog.dy = clamp(hog.dy + gravityOn(world, hog), -MAX_SPEED, MAX_SPEED);
  if (world.rules.flags & Flag.MoreWind) hog.dx += world.environment.wind / (hog.density || 1);
  crossBoundaries(world, hog);
  if (hog.dx !== 0) hog.facingLeft = hog.dx < 0;
  [rope.x, rope.y] = [hog.x, hog.y];
  if (hog.message & Message.Attack) throwHook(world, rope, hog);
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
  differences: [
    'A hog that is pressed against land stops before it is buried.',
    'Scripts can read its length and its reach, as elasticity and friction, but set them to 10 pixels at most.',
  ],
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
