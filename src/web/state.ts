/** What the connection has brought about, for screens that are loaded before the SDK is. */
import { signal } from '@preact/signals';
import type { Client, RoomInfo, Waiting } from '../client/index.js';
import type { Screen } from './dom.js';

export const client = signal<Client | undefined>(undefined);
export const room = signal<RoomInfo | undefined>(undefined);
/** The player's place in a queue. It lasts while they look at other pages. */
export const waiting = signal<Waiting | null>(null);
/** A match is being started with no stop in its lobby. */
export const launching = signal(false);
/** A match or a replay, which fills the window. */
export const stage = signal<Screen | undefined>(undefined);

export function setStage(screen: (() => Screen) | undefined): void {
  stage.peek()?.close?.();
  stage.value = undefined;
  stage.value = screen?.();
}
