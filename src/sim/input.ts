import { z } from 'zod';
import { storeOf, whyUnusable } from './ammo.js';
import { whyCommitted } from './hogs/attack.js';
import { Message, State, WEAPON_NAMES } from './names.js';
import type { Hog } from './state.js';
import { dismissTeam } from './teams.js';
import { PLAYING } from './turns/order.js';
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

export const inputSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('press'), key }),
  z.strictObject({ type: z.literal('release'), key }),
  z.strictObject({ type: z.literal('jump'), kind: z.enum(['long', 'high']) }),
  z.strictObject({ type: z.literal('weapon'), weapon: z.enum(WEAPON_NAMES) }),
  z.strictObject({ type: z.literal('fuse'), seconds: z.int().min(1).max(5) }),
  z.strictObject({ type: z.literal('forfeit') }),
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

export function heldKeys(hog: Hog): Key[] {
  return key.options.filter((name) => hog.message & Message[KEYS[name]]);
}

function whyNotAllowed(world: World, hog: Hog, input: Input): string | undefined {
  if (input.type === 'weapon') {
    return whyCommitted(world, hog) ?? whyUnusable(world, hog, WEAPON_NAMES.indexOf(input.weapon));
  }
  if (input.type === 'fuse' && !world.weapon(hog.hog.weapon)?.timed) return 'the weapon in hand has no fuse';
  return undefined;
}

export function checkInput(world: World, team: number, input: Input): Rejection | undefined {
  if (input.type === 'forfeit') {
    const present = world.roster.teams[team]?.gone === false;
    return present ? undefined : { code: 'not_allowed', message: 'that team is not in the match' };
  }
  const active = activeTeam(world);
  if (active !== team) {
    const whose = active === null ? 'nobody may move now' : `it is the turn of team ${active}`;
    return { code: 'not_your_turn', message: `it is not your turn: ${whose}` };
  }
  const message = whyNotAllowed(world, world.currentHog!, input);
  return message === undefined ? undefined : { code: 'not_allowed', message };
}

/** The input must have passed `checkInput`. Scripts hear of a key even if their mask hides it. */
export function applyInput(world: World, team: number, input: Input): void {
  if (input.type === 'forfeit') return dismissTeam(world, team);
  const hog = world.currentHog!;
  const { inputMask } = world.environment;
  world.turn.readyTicks = 0;
  world.gears.wake(hog);
  switch (input.type) {
    case 'press':
      hog.message |= Message[KEYS[input.key]] & inputMask;
      return world.raise(KEYS[input.key]);
    case 'release':
      hog.message &= ~(Message[KEYS[input.key]] & inputMask);
      return world.raise(`${KEYS[input.key]}Up`);
    case 'jump': {
      const name = input.kind === 'long' ? 'LJump' : 'HJump';
      hog.message |= Message[name] & inputMask;
      return world.raise(name);
    }
    case 'weapon': {
      const ammo = WEAPON_NAMES.indexOf(input.weapon);
      if (inputMask & Message.Weapon) hog.hog.weapon = ammo;
      return world.raise('SetWeapon', ammo);
    }
    case 'fuse':
      if (inputMask & Message.Timer) storeOf(world, hog)!.fuseTicks[hog.hog.weapon] = input.seconds * 1000;
      return world.raise('Timer', input.seconds);
  }
}
