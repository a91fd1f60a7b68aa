/**
 * What the shell hands to the screens of `play/`. It loads those only when one is first needed, makes it with
 * `new LiveScreen(client, options)` or `new ReplayScreen(replay, options)`, and calls its `close` at the end.
 */
import type { Chat } from './chat.js';

export interface LiveOptions {
  chat: Chat;
  /** Goes into the results. The shell fills it with a change of rating, a best score or the next mission. */
  epilogue: HTMLElement;
  /** Given for a mission: starts it anew, whether it is over or not. */
  restart?: () => Promise<void>;
}

export interface ReplayOptions {
  leave: () => void;
  /** Where to begin, from a link to a moment. */
  startTick?: number;
  /** Given for a match that the server has stored, and not for a file. */
  stored?: {
    id: string;
    /** The whole address of a moment. */
    linkTo: (tick: number) => string;
    /** Opens a room that goes on from that tick, and shows its lobby. */
    playOnFrom: (tick: number) => Promise<void>;
  };
}
