/** Flight by taps of the arrow keys, as in the saucer and under the birdy. A gear's health is its fuel. */
import { fixedPoint } from '../../fixed-point.js';
import { isSupported } from '../../physics/collision.js';
import { isInWater } from '../../physics/water.js';
import { heldDirection } from '../../hogs/steering.js';
import { Message, State } from '../../names.js';
import type { Gear, Hog } from '../../state.js';
import type { World } from '../../world.js';

export const FULL_FUEL = 2000;
/** The health that scripts know as JETPACK_FUEL_INFINITE and BIRDY_ENERGY_INFINITE. */
export const ENDLESS_FUEL = -2147483648;
const LIFT_SPEED = fixedPoint(0.2);
const LIFT_SHARE_IN_WATER = 0.7;
const LIFT_FUEL = 50;
const NUDGE_SPEED = 0.02;
const NUDGE_FUEL = 10;
/** Above this there is no more lift. */
const CEILING_Y = -256;
/** The ground is looked for only this often, so that a brief touch doesn't end the flight. */
const GROUND_CHECK_TICKS = 512;

export const THRUST_KEYS = Message.Up | Message.Left | Message.Right;

export const hasFuel = ({ health }: Gear): boolean => health > 0 || health === ENDLESS_FUEL;

function burn(gear: Gear, fuel: number): void {
  if (gear.health !== ENDLESS_FUEL) gear.health = Math.max(gear.health - fuel, 0);
}

/** Answers each press once. */
export function thrust(world: World, gear: Gear, hog: Hog): void {
  const keys = heldDirection(hog);
  hog.message &= ~THRUST_KEYS;
  if (!hasFuel(gear)) return;
  if (keys.y < 0) {
    const lift = LIFT_SPEED * (isInWater(world, hog) ? LIFT_SHARE_IN_WATER : 1);
    if (hog.dy >= 0 || hog.y > CEILING_Y) hog.dy -= lift;
    burn(gear, LIFT_FUEL);
  }
  if (keys.x !== 0) {
    hog.dx += keys.x * NUDGE_SPEED;
    burn(gear, NUDGE_FUEL);
  }
}

export function takeOff(hog: Hog): void {
  hog.dy -= LIFT_SPEED;
  hog.message &= ~THRUST_KEYS;
  hog.state = (hog.state | State.Moving) & ~(State.HHJumping | State.HHHJump);
}

export const hasLanded = (world: World, hog: Hog): boolean =>
  world.turn.tick % GROUND_CHECK_TICKS === 0 && hog.dy >= 0 && isSupported(world, hog);
