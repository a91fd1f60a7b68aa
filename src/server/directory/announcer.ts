import type { Clock } from '../../clock/clock.js';
import { encodeNotice } from '../../protocol/codec.js';
import type { ClientIdentity, Connection } from '../room/member.js';

/** No member of a room has this id. */
const SERVER_AS_MEMBER = 2 ** 31 - 1;

/** What the operator tells every client. */
export interface Announcement {
  id: string;
  text: string;
  /** Whether clients count down to its end. */
  countdown: boolean;
  /** For how much longer it stands. */
  leftMs: number;
}

type Listener = Pick<Connection, 'send'>;

function inWords(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  return seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}

/** Tells this node's clients of the announcement that stands, those who connect later too, and of its end. */
export class Announcer {
  private readonly listeners = new Map<Listener, ClientIdentity>();
  private standing: (Announcement & { endsAtMs: number }) | undefined;
  private cancelEnd = () => {};

  constructor(private readonly clock: Clock) {}

  add(listener: Listener, identity: ClientIdentity): void {
    this.listeners.set(listener, identity);
    if (this.standing) this.tell([[listener, identity]]);
  }

  remove(listener: Listener): void {
    this.listeners.delete(listener);
  }

  /** Replaces the one that stands, unless it is that one. */
  set(announcement: Announcement | undefined): void {
    if (announcement?.id === this.standing?.id) return;
    this.cancelEnd();
    this.standing = announcement && { ...announcement, endsAtMs: this.clock.now() + announcement.leftMs };
    if (announcement) this.cancelEnd = this.clock.after(announcement.leftMs, () => this.set(undefined));
    this.tell(this.listeners);
  }

  /** Clients are not told, since the announcement may well be of this very stop. */
  stop(): void {
    this.listeners.clear();
    this.set(undefined);
  }

  private tell(listeners: Iterable<[Listener, ClientIdentity]>): void {
    const { standing } = this;
    const inMs = standing?.countdown ? Math.max(Math.round(standing.endsAtMs - this.clock.now()), 0) : null;
    const notice = encodeNotice({ type: 'announcement', text: standing?.text ?? null, inMs });
    const text = standing && (inMs === null ? standing.text : `${standing.text} (in ${inWords(inMs)})`);
    const chat = text && encodeNotice({ type: 'chat', member: SERVER_AS_MEMBER, name: 'Server', text });
    for (const [listener, { rules = 1 }] of listeners) {
      listener.send(notice);
      // Release 1's clients pass over a notice that they don't know, but show chat.
      if (chat && rules === 1) listener.send(chat);
    }
  }
}
