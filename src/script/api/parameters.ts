import { HogstepError } from '../../encoding/errors.js';
import { AMMO_TYPES } from '../../sim/ammo.js';
import type { Remains } from '../../sim/gears/props.js';
import { GearType } from '../../sim/names.js';
import { isHog, type Gear, type Hog, type Team } from '../../sim/state.js';
import { toReal } from '../vm/stack.js';
import { MISSING, type Parameter } from './declaration.js';

const FUEL_PER_LETTER = 8;
const MAX_NAME_BYTES = 255;
export const MAX_PROSE_BYTES = 16384;

export const parameter = <T>(
  name: string,
  read: Parameter<T>['read'],
  numeric?: Parameter<T>['numeric'],
): Parameter<T> => ({
  name,
  optional: false,
  numeric,
  read,
});

/** Cut towards zero and wrapped to 32 bits, so neither NaN nor infinity gets in. */
export const int = (name: string) => parameter(name, ({ stack }, index) => stack.number(index) | 0, 'int');

/** A number that may have a fraction. */
export const real = (name: string) =>
  parameter(name, ({ stack }, index) => toReal(stack.number(index)), 'real');

/** Text that need not be UTF-8. */
export const bytes = (name: string) =>
  parameter(name, ({ stack }, index) => stack.bytes(index, MAX_NAME_BYTES)?.slice() ?? new Uint8Array());

export const bool = (name: string) => parameter(name, ({ stack }, index) => stack.boolean(index));

export const text = (name: string) =>
  parameter(name, ({ stack }, index) => stack.text(index, MAX_NAME_BYTES) ?? '');

/** Long text, which is dear because it waits in memory as an event. */
export const prose = (name: string) =>
  parameter(name, ({ world, stack }, index) => {
    const given = stack.text(index, MAX_PROSE_BYTES) ?? '';
    world.work += given.length * FUEL_PER_LETTER;
    return given;
  });

export const gear = (name = 'gear') =>
  parameter<Gear>(
    name,
    ({ world, stack }, index) => world.gears.byId.get(stack.number(index) | 0) ?? MISSING,
  );

export const hog = (name = 'hog') =>
  parameter<Hog>(name, ({ world, stack }, index) => {
    const found = world.gears.byId.get(stack.number(index) | 0);
    return isHog(found) ? found : MISSING;
  });

/** The team of a hog, or of the hog in a grave. */
export const hogsTeam = () =>
  parameter<Team>('hog', ({ world, stack }, index) => {
    const found = world.gears.byId.get(stack.number(index) | 0);
    const traits = found?.type === GearType.Grave ? (found.data as Remains).hog : found?.hog;
    return traits ? world.roster.teams[traits.team]! : MISSING;
  });

export const team = (name = 'teamName') =>
  parameter<Team>(name, ({ world, stack }, index) => {
    const wanted = stack.text(index, MAX_NAME_BYTES);
    return world.roster.teams.find((each) => each.name === wanted) ?? MISSING;
  });

/** An integer from 0 to below `count`. Anything else, nil too, is a wrong call. */
export const choice = (name: string, count: number) =>
  parameter(name, ({ stack }, index) => {
    const value = stack.number(index) | 0;
    const given = value === 0 && stack.isNil(index) ? 'nil' : value;
    if (given !== 'nil' && value >= 0 && value < count) return value;
    throw new HogstepError('bad_argument', `${name} must be from 0 to ${count - 1}, not ${given}`);
  });

export const clan = () =>
  parameter('clan', (call, index) => {
    const { clans } = call.world.roster;
    return clans[choice('clan', clans.length).read(call, index) as number]!;
  });

export const ammoType = () => choice('ammoType', AMMO_TYPES);

/** It may be left out or nil. */
export const optional = <T>(required: Parameter<T>): Parameter<T | undefined> => ({
  name: required.name,
  optional: true,
  numeric: required.numeric,
  read: required.read,
});
