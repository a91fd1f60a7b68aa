/** hogstep's own addition to the API. See docs/handlers.md. */
import { EVENT_SHAPES, isGameEvent, isOwnEvent, whyNoEvent } from '../named/events.js';
import { misuse, readFields } from '../named/fields.js';
import { raiseGameEvent } from '../named/raising.js';
import type { Fields } from '../vm/stack.js';
import { declare, type Call } from './declaration.js';
import { optional, parameter } from './parameters.js';

const MAX_NAME_BYTES = 100;
/** Adding or removing a handler has the host sort them all again. */
const FUEL_PER_HANDLER = 20;
const RAISE_FUEL = 1000;
const differs = "It is hogstep's own addition.";

const label = (name: string) =>
  parameter(name, ({ stack }, index) => {
    const fits = stack.typeOf(index) === 'string' && stack.lengthOf(index) <= MAX_NAME_BYTES;
    const given = fits && stack.text(index, MAX_NAME_BYTES);
    if (!given) throw misuse(`${name} must be a string of 1 to ${MAX_NAME_BYTES} bytes`);
    return given;
  });

/** Gives the argument's place on the stack. */
const callback = (name: string) =>
  parameter(name, ({ stack }, index) => {
    if (stack.typeOf(index) !== 'function') throw misuse(`${name} must be a function`);
    return index;
  });

const table = (name: string) => parameter(name, ({ stack }, index) => readFields(stack, index));

function raiseOwnEvent(call: Call, event: string, given: Fields, action?: number) {
  const { handlers, stack } = call;
  const fields = handlers.deliver(event, 'pre', given);
  if (!fields) return undefined;
  if (action !== undefined) {
    handlers.aside(() => {
      stack.pushCopy(action);
      stack.push(fields);
      const error = stack.call(1);
      if (error !== undefined) call.report(error);
    });
  }
  return handlers.deliver(event, 'post', fields);
}

export const NAMED_HANDLER_FUNCTIONS = [
  declare(
    'HandleEvent',
    {
      doc: 'Has a function called with a table of fields before (`"pre"`) or after (`"post"`) an event. A script can use a name only once.',
      differs,
      takes: [label('event'), label('name'), label('phase'), callback('handler')],
    },
    ({ handlers, stack }, event, name, phase, handler) => {
      stack.burn(FUEL_PER_HANDLER * handlers.count);
      if (!isGameEvent(event) && !isOwnEvent(event)) throw misuse(whyNoEvent(event));
      if (phase !== 'pre' && phase !== 'post') throw misuse('phase must be "pre" or "post"');
      if (phase === 'pre' && isGameEvent(event) && !EVENT_SHAPES[event].pre) {
        throw misuse(`${event} has only post handlers`);
      }
      handlers.add(event, name, phase, () => stack.keep(handler));
    },
  ),
  declare(
    'RemoveHandler',
    { doc: "Removes one of the script's named handlers.", differs, takes: [label('name')], gives: ['found'] },
    ({ handlers, stack }, name) => {
      stack.burn(FUEL_PER_HANDLER * handlers.count);
      const handler = handlers.remove(name);
      if (handler) stack.release(handler.key);
      return handler !== undefined;
    },
  ),
  declare(
    'CancelEvent',
    { doc: 'In a pre handler: the event does not happen, and no further handler hears of it.', differs },
    ({ handlers }) => handlers.cancel(),
  ),
  declare(
    'RaiseEvent',
    {
      doc: "Sets off a game event, or one of the script's own, whose name has a dot. That runs the pre handlers, the action and the post handlers, and gives the final fields, or nil if it was cancelled.",
      differs,
      takes: [label('event'), optional(table('fields')), optional(callback('action'))],
      gives: ['fields'],
    },
    (call, event, fields = {}, action) =>
      call.handlers.raising(event, () => {
        call.stack.burn(RAISE_FUEL);
        if (isOwnEvent(event)) return raiseOwnEvent(call, event, fields, action);
        if (!isGameEvent(event)) throw misuse(whyNoEvent(event));
        if (action !== undefined) throw misuse("only a script's own event takes an action");
        if (call.setup) throw misuse('a game event cannot be raised before onGameStart');
        return raiseGameEvent(call.world, event, fields);
      }),
  ),
];
