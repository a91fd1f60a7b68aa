/**
 * The page's address says which screen it shows, as in `#missions` or `#replay=ID&tick=900`. All of it is in the
 * fragment, so the server has one page to serve, under any path, and never sees a token.
 */
import { signal } from '@preact/signals';

const read = () => new URLSearchParams(location.hash.slice(1));

export const address = signal(read());

/** A fragment such as `#room=ID`. A part with an empty value is its name alone. */
export const fragmentOf = (parts: Record<string, string | number>): string =>
  `#${new URLSearchParams(Object.entries(parts).map(([name, value]) => [name, `${value}`]))}`.replace(
    /=(?=&|$)/g,
    '',
  );

export const linkTo = (parts: Record<string, string | number>): string =>
  new URL(fragmentOf(parts), location.href).href;

/** Changes the address with no `hashchange`. With `push`, the browser's Back button returns to the one before. */
export function setAddress(fragment: string, { push = false } = {}): void {
  const url = fragment.length > 1 ? fragment : location.pathname + location.search;
  if (push && fragment !== location.hash) history.pushState(null, '', url);
  else history.replaceState(null, '', url);
  if (`${read()}` !== `${address.peek()}`) address.value = read();
}

/** The last page that was neither a room nor a replay. */
let lastPage = '';
address.subscribe((parts) => {
  if (!['room', 'replay', 'token'].some((name) => parts.has(name)))
    lastPage = fragmentOf(Object.fromEntries(parts));
});

/** For when the player leaves a room or a replay. */
export const returnToLastPage = (): void => setAddress(lastPage);
