import { z } from 'zod';
import { BOUNCINESS, nextInSlot, storeOf, whyUnusable } from './ammo.js';
import type { Vector } from './angles.js';
import type { Signal } from './events.js';
import { relocate, whyNoRoomAt } from './physics/placement.js';
import { selectWeapon, shotOf, whyCommitted } from './hogs/attack.js';
import { endControl } from './hogs/control.js';
import { Message, State, TAUNTS, WEAPON_NAMES } from './names.js';
import type { Hog } from './state.js';
import { dismissTeam } from './teams.js';
import { isDecided } from './turns/ending.js';
import { PLAYING } from './turns/order.js';
import { SLOT_COUNT } from './weapons/weapon.js';
import type { World } from './world.js';

const KEYS = {
  left: 'Left',
  right: 'Right',
  up: 'Up',
  down: 'Down',
  attack: 'Attack',
  precise: 'Precise',
} as const;
export type Key = keyof typeof KEYS;
const key = z.enum(Object.keys(KEYS) as Key[]);
const coordinate = z.int().min(-65536).max(65536);

export const inputSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('press'), key }),
  z.strictObject({ type: z.literal('release'), key }),
  z.strictObject({ type: z.literal('jump'), kind: z.enum(['long', 'high']) }),
  z.strictObject({ type: z.literal('weapon'), weapon: z.enum(WEAPON_NAMES) }),
  z.strictObject({ type: z.literal('fuse'), seconds: z.int().min(1).max(5) }),
  z.strictObject({ type: z.literal('forfeit') }),
  z.strictObject({ type: z.literal('slot'), slot: z.int().min(1).max(SLOT_COUNT) }),
  z.strictObject({ type: z.literal('bounciness'), level: z.int().min(1).max(BOUNCINESS.length) }),
  z.strictObject({ type: z.literal('target'), x: coordinate, y: coordinate }),
  z.strictObject({ type: z.literal('taunt'), taunt: z.enum(TAUNTS) }),
  z.strictObject({ type: z.literal('switch') }),
]);

/** All that a player can do. */
export type Input = z.infer<typeof inputSchema>;

/** Why an input was not applied. */
export interface Rejection {
  code: 'bad_input' | 'match_over' | 'not_your_turn' | 'not_allowed';
  message: string;
}

/** The team that may steer at this moment, or null. */
export function activeTeam(world: World): number | null {
  const { stage, clockTicks, team } = world.turn;
  const driven = (world.currentHog?.state ?? 0) & State.HHDriven;
  return stage === PLAYING && clockTicks > 0 && driven ? team : null;
}

const DIRECTIONS = ['Left', 'Right', 'Up', 'Down'] as const;

/**
 * The team whose keys count at this moment, or null. A hog that is knocked into the air has lost its turn, but while
 * it flies, a script that listens to the direction keys still hears its player. Space Invasion is played that way.
 */
export function inputTeam(world: World): number | null {
  const { hooks, currentHog, turn } = world;
  const isOverheard = () =>
    turn.number > 0 &&
    (currentHog?.state ?? 0) & State.Moving &&
    DIRECTIONS.some((signal) => hooks?.anyHears(signal));
  return activeTeam(world) ?? (isOverheard() ? turn.team : null);
}

export function heldKeys(hog: Hog): Key[] {
  return key.options.filter((name) => hog.message & Message[KEYS[name]]);
}

function whyNoTarget(world: World, hog: Hog, target: Vector): string | undefined {
  if (hog.hog.unplaced) return whyNoRoomAt(world, hog, target);
  const weapon = world.weapon(hog.hog.weapon);
  if (!weapon?.target) return 'the weapon in hand takes no target';
  if (world.pilot?.target) return undefined;
  if (hog.state & State.Attacked) return 'the hog has already attacked in this turn';
  if (weapon.target === 'marks') return undefined;
  if (hog.state & State.Moving && !weapon.inAir) return 'the hog is not standing still';
  return weapon.refuses?.(world, hog, { ...shotOf(world, hog, weapon), target });
}

function whyNotAllowed(world: World, hog: Hog, input: Input): string | undefined {
  const inHand = world.weapon(hog.hog.weapon);
  switch (input.type) {
    case 'weapon': {
      const ammo = WEAPON_NAMES.indexOf(input.weapon);
      return whyCommitted(world, hog) ?? whyUnusable(world, hog, ammo);
    }
    case 'fuse':
      // Scripts give these keys meanings of their own.
      return inHand?.timed || world.hooks ? undefined : 'the weapon in hand has no fuse';
    case 'bounciness':
      return inHand?.bouncy ? undefined : 'the weapon in hand has no bounciness';
    case 'target':
      return whyNoTarget(world, hog, input);
    default:
      return undefined;
  }
}

export function checkInput(world: World, team: number, input: Input): Rejection | undefined {
  if (input.type === 'forfeit') {
    const present = world.roster.teams[team]?.gone === false;
    return present ? undefined : { code: 'not_allowed', message: 'that team is not in the match' };
  }
  const active = activeTeam(world);
  const isKey = input.type === 'press' || input.type === 'release' || input.type === 'jump';
  if (active === null && isKey && inputTeam(world) === team) return undefined;
  if (active === null || active !== team) {
    const whose =
      active === null ? 'nobody may move now' : `it is the turn of ${world.roster.teams[active]!.name}`;
    return { code: 'not_your_turn', message: `it is not your turn: ${whose}` };
  }
  const message = whyNotAllowed(world, world.currentHog!, input);
  return message === undefined ? undefined : { code: 'not_allowed', message };
}

function press(world: World, hog: Hog, name: Key): void {
  const message = Message[KEYS[name]] & world.environment.inputMask;
  const variants = world.weapon(hog.hog.weapon)?.variants;
  if (variants && message & (Message.Left | Message.Right) && !(hog.state & State.Attacked)) {
    world.turn.variant = (world.turn.variant + (name === 'left' ? variants - 1 : 1)) % variants;
  }
  hog.message |= message;
}

function chooseTarget(world: World, hog: Hog, { x, y }: Vector): void {
  const { turn, pilot } = world;
  turn.target = { x, y };
  if (hog.hog.unplaced) {
    relocate(world, hog, { x, y });
    turn.clockTicks = 0;
  } else if (pilot?.target) {
    pilot.target = { x, y };
  } else if (world.weapon(hog.hog.weapon)?.target === 'fires' && !pilot) {
    hog.message |= Message.Attack & world.environment.inputMask;
  }
}

/** How scripts hear of an input, if they do. */
function signalOf(input: Input): [Signal, ...number[]] | undefined {
  switch (input.type) {
    case 'press':
      return [KEYS[input.key]];
    case 'release':
      return [`${KEYS[input.key]}Up`];
    case 'jump':
      return [input.kind === 'long' ? 'LJump' : 'HJump'];
    case 'weapon':
      return ['SetWeapon', WEAPON_NAMES.indexOf(input.weapon)];
    case 'slot':
      return ['Slot', input.slot - 1];
    case 'fuse':
      return ['Timer', input.seconds];
    case 'bounciness':
      return ['Timer', input.level];
    case 'taunt':
      return ['Taunt', TAUNTS.indexOf(input.taunt)];
    case 'switch':
      return ['Switch'];
    default:
      return undefined;
  }
}

/** The winner is not left to play out the turn alone. */
function forfeit(world: World, team: number): void {
  dismissTeam(world, team);
  if (isDecided(world)) world.turn.clockTicks = 0;
}

/** The input must have passed `checkInput`. Scripts hear of a key even if their mask hides it. */
export function applyInput(
  world: World,
  team: number,
  input: Input,
  by: 'player' | 'script' = 'player',
): void {
  if (input.type === 'forfeit') return forfeit(world, team);
  const signal = world.hooks && signalOf(input);
  if (signal && (!world.propose(...signal) || checkInput(world, team, input))) return;
  if (activeTeam(world) !== null) {
    // Only a player's own key says that they are ready.
    if (by === 'player') world.turn.readyTicks = 0;
    obey(world, input);
  }
  if (signal) world.raise(...signal);
}

function obey(world: World, input: Exclude<Input, { type: 'forfeit' }>): void {
  const hog = world.currentHog!;
  const { inputMask } = world.environment;
  world.gears.wake(hog);
  const choosing = ['switch', 'release'].includes(input.type) || ('key' in input && input.key === 'precise');
  if (world.control?.yields && !choosing) endControl(world);
  switch (input.type) {
    case 'press':
      return press(world, hog, input.key);
    case 'release':
      hog.message &= ~(Message[KEYS[input.key]] & inputMask);
      return;
    case 'jump':
      hog.message |= (input.kind === 'long' ? Message.LJump : Message.HJump) & inputMask;
      return;
    case 'weapon':
      if (inputMask & Message.Weapon) selectWeapon(world, hog, WEAPON_NAMES.indexOf(input.weapon));
      return;
    case 'slot': {
      const ammo = whyCommitted(world, hog) ? undefined : nextInSlot(world, hog, input.slot);
      if (inputMask & Message.Slot && ammo !== undefined) selectWeapon(world, hog, ammo);
      return;
    }
    case 'fuse':
      if (inputMask & Message.Timer) storeOf(world, hog)!.fuseTicks[hog.hog.weapon] = input.seconds * 1000;
      return;
    case 'bounciness':
      if (inputMask & Message.Timer) storeOf(world, hog)!.bounceLevels[hog.hog.weapon] = input.level;
      return;
    case 'target':
      return chooseTarget(world, hog, input);
    case 'taunt':
      if (inputMask & Message.Animate) world.emit({ type: 'taunt', hog: hog.id, taunt: input.taunt });
      return;
    case 'switch':
      if (world.pilot) hog.message |= Message.Switch & inputMask;
      else if (inputMask & Message.Switch) world.weapon(hog.hog.weapon)?.switched?.(world, hog);
  }
}
