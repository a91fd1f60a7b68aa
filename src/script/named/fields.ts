/** The table that a named handler is given, on its way out of Lua. */
import { HogstepError } from '../../encoding/errors.js';
import { clamp } from '../../sim/angles.js';
import type { Fields, LuaStack } from '../vm/stack.js';
import type { EventShape, Range } from './events.js';

const MAX_FIELDS = 32;
const MAX_TEXT_BYTES = 1000;
const FIELD_FUEL = 100;

/** Unlike a wrong call of one of Hedgewars' functions, this stops the script where it is. */
export const misuse = (message: string): HogstepError => new HogstepError('bad_handler', message);

function textAt(stack: LuaStack, index: number): string {
  if (stack.lengthOf(index) > MAX_TEXT_BYTES) {
    throw misuse(`a text in an event has at most ${MAX_TEXT_BYTES} bytes`);
  }
  return stack.text(index, MAX_TEXT_BYTES)!;
}

function valueOnTop(stack: LuaStack, name: string): Fields[string] {
  const type = stack.typeOf(-1);
  if (type === 'boolean') return stack.boolean(-1);
  if (type === 'string') return textAt(stack, -1);
  if (type === 'number' && !Number.isNaN(stack.number(-1))) return stack.number(-1);
  const found = type === 'number' ? 'NaN' : `a ${type}`;
  throw misuse(`the field ${name} must be a number, a string or a boolean, not ${found}`);
}

/** Copies the table at an index above 0. */
export function readFields(stack: LuaStack, index: number): Fields {
  if (stack.typeOf(index) !== 'table') throw misuse(`fields must be a table, not a ${stack.typeOf(index)}`);
  const entries: [string, Fields[string]][] = [];
  stack.eachPair(index, () => {
    stack.burn(FIELD_FUEL);
    if (entries.length === MAX_FIELDS) throw misuse(`an event has at most ${MAX_FIELDS} fields`);
    if (stack.typeOf(-2) !== 'string') throw misuse("the keys of an event's table must be strings");
    const name = textAt(stack, -2);
    entries.push([name, valueOnTop(stack, name)]);
  });
  return Object.fromEntries(entries);
}

export function numberIn(fields: Fields, name: string, range?: Range): number {
  const value = fields[name];
  if (typeof value !== 'number') throw misuse(`the field ${name} must be a number`);
  if (!range) return value | 0;
  return clamp(range.fraction ? value : Math.trunc(value), 0, range.max) + 0;
}

/** A game event's fields after a pre handler. It is an error to have touched what can't be changed. */
export function acceptChanges({ changes = {} }: EventShape, before: Fields, after: Fields): Fields {
  const accepted = { ...before };
  for (const name of Object.keys({ ...before, ...after })) {
    if (after[name] === before[name]) continue;
    if (!Object.hasOwn(changes, name)) {
      const allowed = Object.keys(changes).join(', ') || 'nothing';
      throw misuse(`the field ${name} cannot be set; it may change ${allowed}`);
    }
    accepted[name] = numberIn(after, name, changes[name]);
  }
  return accepted;
}
