import type { Seat } from '../../protocol/shapes.js';
import type { RoomChat } from './chat.js';
import type { RoomContext } from './context.js';
import type { Member } from './member.js';
import type { Pause } from './pause.js';
import type { Play } from './play.js';

/** A room, to those of its parts that change who is in it, or what becomes of its match. */
export interface RoomControls extends RoomContext {
  readonly members: Map<number, Member>;
  readonly play: Play | undefined;
  readonly pause: Pause;
  readonly chat: RoomChat;
  readonly onCalledOff: ((player: string) => void) | undefined;
  players(): Member[];
  seatOf(member: Member): Seat | undefined;
  changed(minor?: boolean): void;
  together(changes: () => void): void;
  playAgain(): void;
  close(code: string, message: string): void;
}
