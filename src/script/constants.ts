import { AMMO_INFINITE } from '../sim/ammo.js';
import { Ammo, Blast, Effect, Flag, GearType, Generator, Message, State, WorldEdge } from '../sim/names.js';
import { MAX_HEALTH, MAX_TURN_TICKS } from '../sim/rules.js';
import { ENGINE_TEXT_IDS } from './engine-texts.js';
import { CAPTION_GROUPS, SOUNDS, SPRITES, STATISTICS, VISUAL_GEARS } from './presentation-names.js';

const INT_MIN = -2147483648;
export const NO_CURSOR = INT_MIN;

function prefixed(prefix: string, names: Record<string, number> | string[]): Record<string, number> {
  const entries = Array.isArray(names) ? names.map((name, at) => [name, at] as const) : Object.entries(names);
  return Object.fromEntries(entries.map(([name, value]) => [prefix + name, value]));
}

/** The globals that every script starts with, other than functions. */
export const CONSTANTS: Readonly<Record<string, number>> = {
  ...prefixed('am', { ...Ammo, Duck: Ammo.Creeper }),
  ...prefixed('gt', { ...GearType, Duck: GearType.Creeper }),
  ...prefixed('gf', Flag),
  ...prefixed('gst', State),
  ...prefixed('gm', { ...Message, AllStoppable: 8239 }),
  ...prefixed('he', Effect),
  ...prefixed('mg', Generator),
  ...prefixed('we', WorldEdge),
  ...prefixed('EXPL', Blast),
  ...prefixed('snd', SOUNDS),
  ...prefixed('spr', SPRITES),
  ...prefixed('vgt', VISUAL_GEARS),
  ...prefixed('si', STATISTICS),
  ...prefixed('capgrp', CAPTION_GROUPS),
  ...prefixed('capcol', { Default: 0xffffffff, Setting: 0xccccccff }),
  ...prefixed('aih', ['UsualProcessing', 'DoesntMatter']),
  ...prefixed('lf', { HHMask: 0x0f, NotHHObjMask: 0x70, CurHogCrate: 0x80, AllObjMask: 0xff }),
  ...prefixed('lf', { Bouncy: 0x400, Ice: 0x800, Indestructible: 0x4000, LandMask: 0xff00 }),
  ...prefixed('SAY_', { SAY: 1, THINK: 2, SHOUT: 3 }),
  ...prefixed('TEST_', { SUCCESSFUL: 0, FAILED: 60 }),
  ...ENGINE_TEXT_IDS,
  AMMO_INFINITE,
  MAX_HOG_HEALTH: MAX_HEALTH,
  MAX_TURN_TIME: MAX_TURN_TICKS,
  NO_CURSOR,
  BIRDY_ENERGY_INFINITE: INT_MIN,
  JETPACK_FUEL_INFINITE: INT_MIN,
};
