/** How a Lua function is declared. Its binding, its argument check and its reference entry follow. */
import type { DrawnPoint } from '../../content/drawing.js';
import type { ContentSource } from '../../content/file.js';
import type { PixelLand } from '../../content/sent-land.js';
import { HogstepError } from '../../encoding/errors.js';
import type { TemplateChoice } from '../../sim/land/templates.js';
import type { AmmoSet } from '../../sim/state.js';
import type { Looks } from '../../sim/teams.js';
import type { World } from '../../sim/world.js';
import type { Display } from '../display.js';
import type { NamedHandlers } from '../named/dispatch.js';
import type { Progress } from '../progress.js';
import type { LuaStack, LuaValue, SimpleArguments } from '../vm/stack.js';

const REFUSAL_FUEL = 2000;
/** An error of JavaScript gathers its stack trace. */
const THROW_FUEL = 5000;

/** What scripts may decide while a match is set up. It is over before the first snapshot. */
export interface Setup {
  map: string;
  seed: string;
  points: DrawnPoint[];
  pixels?: PixelLand;
  template: TemplateChoice;
  /** The ammo of the settings. A script that brings its own starts from nothing, but can still read this. */
  ammo: AmmoSet;
  /** The team that AddMissionTeam brings in. */
  player: Looks & { name: string; hogs: { name: string; hat?: string }[] };
}

/** What a function can reach while it runs. */
export interface Call {
  world: World;
  stack: LuaStack;
  content: ContentSource;
  /** Undefined once the match has started. */
  setup: Setup | undefined;
  display: Display;
  progress: Progress;
  handlers: NamedHandlers;
  /** Reports a script error without stopping the script. */
  report(message: string): void;
}

/** A parameter's answer when its argument names a gear or team that doesn't exist. */
export const MISSING = Symbol('missing');

export interface Parameter<T> {
  name: string;
  /** Then nil is not read, and stands for undefined. */
  optional: boolean;
  /** What `read` makes of a number, for the two cases that are worth doing without it. */
  numeric: 'int' | 'real' | undefined;
  read: (call: Call, index: number) => T | typeof MISSING;
}

type Result = LuaValue | LuaValue[] | void;
type Arguments<P> = { [K in keyof P]: P[K] extends Parameter<infer T> ? Exclude<T, typeof MISSING> : never };

interface Signature<P> {
  doc: string;
  /** How it is known to differ from Hedgewars. */
  differs?: string;
  /** Without it, any arguments are ignored. */
  takes?: P;
  /** It takes any number of further arguments, which it reads from the stack itself. */
  variadic?: boolean;
  /** The names of its results. */
  gives?: readonly string[];
  /** Its result for a gear or team that doesn't exist. Nil by default. */
  ifMissing?: LuaValue;
  /** Its result for a wrong call, if that is another one. */
  ifWrong?: LuaValue;
}

export interface Declaration extends Signature<readonly Parameter<unknown>[]> {
  name: string;
  simple: SimpleArguments;
  /** Where every call gathers its arguments. They can share it, as no script runs until all are handed on. */
  values: unknown[];
  run(call: Call, ...values: unknown[]): Result;
}

export function declare<const P extends readonly Parameter<unknown>[] = []>(
  name: string,
  signature: Signature<P>,
  run: (call: Call, ...values: Arguments<P>) => Result,
): Declaration {
  // Every declaration has every field, which makes them quicker to read.
  const { doc, differs, takes, variadic, gives, ifMissing, ifWrong } = signature;
  const those = (test: (parameter: Parameter<unknown>) => boolean) =>
    takes?.reduce((bits, parameter, index) => (test(parameter) ? bits | (1 << index) : bits), 0) ?? 0;
  const simple = {
    ints: those(({ numeric }) => numeric === 'int'),
    reals: those(({ numeric }) => numeric === 'real'),
    optional: those(({ optional }) => optional),
  };
  return {
    name,
    doc,
    differs,
    takes,
    variadic,
    gives,
    ifMissing,
    ifWrong,
    simple,
    values: Array.from(takes ?? [], () => undefined),
    run: run as Declaration['run'],
  };
}

export function usageOf({ name, takes = [], variadic }: Declaration): string {
  const names = takes.map((parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name));
  return `${name}(${[...names, ...(variadic ? ['...'] : [])].join(', ')})`;
}

/** As in Hedgewars, a wrong call is reported, and the script goes on. */
function refuse({ ifMissing, ifWrong = ifMissing }: Declaration, call: Call, problem: string): Result {
  call.world.work += REFUSAL_FUEL;
  call.report(call.stack.caller() + problem);
  return ifWrong;
}

/** Runs a function on the arguments that are on the stack. */
export function invoke(declaration: Declaration, call: Call): Result {
  const { name, takes } = declaration;
  const { stack } = call;
  const given = stack.size;
  if (
    takes &&
    (given < takes.length ? !takes[given]!.optional : given > takes.length && !declaration.variadic)
  ) {
    return refuse(declaration, call, `${usageOf(declaration)} was given ${given} argument(s)`);
  }
  try {
    if (!takes) return declaration.run(call);
    const { values } = declaration;
    let missing = false;
    for (let left = stack.readSimple(values, declaration.simple); left !== 0; left &= left - 1) {
      const index = 31 - Math.clz32(left & -left);
      values[index] = takes[index]!.read(call, index + 1);
      missing ||= values[index] === MISSING;
    }
    return missing ? declaration.ifMissing : declaration.run(call, ...values);
  } catch (error) {
    if (!(error instanceof HogstepError)) throw error;
    call.world.work += THROW_FUEL;
    if (error.code === 'bad_argument') return refuse(declaration, call, `${name}: ${error.message}`);
    throw error;
  }
}

/** Returns how many values it has pushed. A single one stands for each that the function gives. */
export function pushResult({ gives }: Declaration, stack: LuaStack, result: Result): number {
  const isList = Array.isArray(result);
  const count = (isList ? result : gives)?.length ?? 0;
  for (let index = 0; index < count; index++) stack.push(isList ? result[index] : (result ?? null));
  return count;
}
