/** Numbers, times and file names as the player reads them. */
import type { RoomListing } from '../client/index.js';

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

/** Minutes and seconds, rounded up as a countdown is. */
export function clockTime(ms: number): string {
  const seconds = Math.ceil(Math.max(ms, 0) / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

export const dateTime = (when: string | number): string =>
  new Date(when).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });

export function timeAgo(when: string): string {
  const minutes = Math.floor((Date.now() - Date.parse(when)) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return `${minutes} min ago`;
  if (minutes < 24 * 60) return `${Math.floor(minutes / 60)} h ago`;
  return new Date(when).toLocaleDateString([], { dateStyle: 'medium' });
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const mapTitle = (map: string | null): string => map?.replaceAll('_', ' ') ?? 'Random land';

export const scriptTitle = (path: string): string => path.replace(/^.*\/|\.lua$/g, '').replaceAll('_', ' ');

/** Whether a name has all the words of a search, in any case and order. */
export const matchesSearch = (name: string, search: string): boolean =>
  search
    .toLowerCase()
    .split(/[\s_]+/)
    .every((word) => name.toLowerCase().includes(word));

export function roomState({ phase, openSeats, seatCount }: RoomListing): string {
  if (phase !== 'lobby') return phase === 'finished' ? 'over' : 'under way';
  return openSeats > 0 ? `${openSeats} of ${counted(seatCount, 'seat')} open` : 'full';
}
