/** What the browser keeps for the player. A browser that forbids storage can still play. */
import { signal, type Signal } from '@preact/signals';

/** These belong to one tab, and outlive only its reloads. All else lasts. */
const OF_THE_TAB = ['ticket', 'token', 'adminToken'];

const placeOf = (key: string) => (OF_THE_TAB.includes(key) ? sessionStorage : localStorage);

export function recall(key: string): string | undefined {
  try {
    return placeOf(key).getItem(`hogstep.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

/** False if the browser would not keep it. */
export function remember(key: string, value: string | undefined): boolean {
  try {
    if (value === undefined) placeOf(key).removeItem(`hogstep.${key}`);
    else placeOf(key).setItem(`hogstep.${key}`, value);
    return true;
  } catch {
    return false;
  }
}

const kindOf = (value: unknown) => Object.prototype.toString.call(value);

/**
 * A signal that is kept as JSON, and that follows the player's other tabs. What is stored counts only if it is
 * of the same kind as `initial`: a list, an object, a number and so on.
 */
export function kept<T>(key: string, initial: T): Signal<T> {
  const read = (): T => {
    try {
      const stored: unknown = JSON.parse(recall(key) ?? '');
      return kindOf(stored) === kindOf(initial) ? (stored as T) : initial;
    } catch {
      return initial;
    }
  };
  let stored = read();
  const state = signal(stored);
  state.subscribe((value) => {
    if (value !== stored) remember(key, JSON.stringify((stored = value)));
  });
  addEventListener('storage', (event) => {
    if (event.key === `hogstep.${key}`) state.value = stored = read();
  });
  return state;
}
