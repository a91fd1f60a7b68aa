/** Who the player is, as far as this browser knows. */
import { signal } from '@preact/signals';
import type { Lineup } from '../client/index.js';
import { kept, recall, remember } from './memory.js';

export const MAX_NAME_LENGTH = 40;

/** These are stored as they are and not as JSON, which is how release 1 left a name and a token. */
function keptText(key: string) {
  const text = signal(recall(key));
  text.subscribe((value) => remember(key, value));
  return text;
}

/** What the player has typed. Without a name, the server gives one. */
export const playerName = keptText('name');
/** For a server that wants one. It comes in the address, or from the server's `tokenUrl`. */
export const currentToken = keptText('token');
export const adminToken = keptText('adminToken');

/** The guest's secret, from the first connection on. */
export const identity = kept('identity', '');
/** The public id that the server last gave for it. */
export const playerId = kept('player', '');
/** The first is the one that the player plays with, and the others are for further seats. */
export const teams = kept<Lineup[]>('teams', []);
/** Those whose chat is not shown. */
export const ignored = kept<{ player: string; name: string }[]>('ignored', []);

export const isIgnored = (player: string | undefined): boolean =>
  ignored.value.some((each) => each.player === player);

/** A name as the server takes it. */
export const plain = (text: string): string =>
  text
    .slice(0, MAX_NAME_LENGTH)
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu, '')
    .trim();
