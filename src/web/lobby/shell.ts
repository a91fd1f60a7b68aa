import type { Client } from '../../client/index.js';

/** What the screens outside a room need of the page around them. */
export interface Shell {
  /** What the player has typed. Without a name, the server gives one. */
  name: string;
  connection(): Promise<Client>;
  goHome(): void;
  watch(file: ArrayBuffer): Promise<void>;
  watchStored(id: string): Promise<void>;
}
