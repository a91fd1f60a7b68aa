/**
 * Keeps the tickets of the player's rooms, so that closing the tab doesn't cost a seat. A tab holds a lock on its
 * ticket, by which a second tab knows not to take the seat away unasked.
 */
import type { Ticket } from '../client/index.js';
import { kept, recall, remember } from './memory.js';

const MAX_KEPT = 8;

/** The newest first. */
export const tickets = kept<(Ticket & { atMs: number })[]>('seats', []);
let held: { token: string; release: () => void } | undefined;

/** Pages that are not served securely have none. */
const locks = () => navigator.locks as LockManager | undefined;
const lockName = ({ token }: Ticket) => `hogstep.seat.${token}`;

export function keepTicket(ticket: Ticket): void {
  if (held?.token === ticket.token) return;
  held?.release();
  const holding = new Promise<void>((release) => (held = { token: ticket.token, release }));
  void locks()
    ?.request(lockName(ticket), { mode: 'shared' }, () => holding)
    .catch(() => undefined);
  remember('ticket', `${ticket.room} ${ticket.token}`);
  tickets.value = [
    { ...ticket, atMs: Date.now() },
    ...tickets.value.filter(({ token }) => token !== ticket.token),
  ].slice(0, MAX_KEPT);
}

/** For when another tab has taken the seat, and goes on with the ticket. */
export function releaseTicket(): void {
  held?.release();
  held = undefined;
  remember('ticket', undefined);
}

/** By default, this tab's own. */
export function dropTicket(token = held?.token): void {
  tickets.value = tickets.value.filter((ticket) => ticket.token !== token);
  if (!held || held.token === token) releaseTicket();
}

/** This tab's own ticket from before a reload, or else one whose tab has closed, or else one that is `inUse`. */
export async function ticketFor(room: string): Promise<{ ticket: Ticket; inUse: boolean } | undefined> {
  const [ownRoom, token] = recall('ticket')?.split(' ') ?? [];
  if (ownRoom === room && token) return { ticket: { room, token }, inUse: false };
  const taken =
    (
      await locks()
        ?.query()
        .catch(() => undefined)
    )?.held ?? [];
  const all = tickets.value
    .filter((ticket) => ticket.room === room)
    .map((ticket) => ({ ticket, inUse: taken.some(({ name }) => name === lockName(ticket)) }));
  return all.find(({ inUse }) => !inUse) ?? all[0];
}
