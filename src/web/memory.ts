/** The player's name lasts; a seat and a token belong to one tab, and outlive only its reloads. */
const PLACES = {
  name: 'localStorage',
  muted: 'localStorage',
  ticket: 'sessionStorage',
  token: 'sessionStorage',
} as const;

export function recall(key: keyof typeof PLACES): string | undefined {
  try {
    return window[PLACES[key]].getItem(`hogstep.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: keyof typeof PLACES, value: string | undefined): void {
  try {
    if (value === undefined) window[PLACES[key]].removeItem(`hogstep.${key}`);
    else window[PLACES[key]].setItem(`hogstep.${key}`, value);
  } catch {
    // A browser that forbids storage can still play.
  }
}
