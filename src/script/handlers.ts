import { SIGNALS, type Signal } from '../sim/events.js';
import { LIVE_VARIABLES } from './variables.js';

/** The names that each Lua state interns: the live variables, then a handler for each signal. */
export const INTERNED_NAMES = [
  ...LIVE_VARIABLES.map(([name]) => name),
  ...SIGNALS.map((signal) => `on${signal}`),
];

/** The key under which a signal's handler is interned. */
export const HANDLER_KEYS = Object.fromEntries(
  SIGNALS.map((signal, index) => [signal, LIVE_VARIABLES.length + index + 1]),
) as Readonly<Record<Signal, number>>;
