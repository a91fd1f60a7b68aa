import { HogstepError } from '../../encoding/errors.js';
import { encodeNotice } from '../../protocol/codec.js';
import { ChatLog } from '../moderation/chat-log.js';
import type { Speaker } from '../moderation/records.js';
import type { RoomContext } from './context.js';
import type { Member } from './member.js';
import { seatsOf } from './seats.js';

/** How many of those who have left can still be reported. */
const LEAVERS_KEPT = 100;

/** A room's chat: who gets each line, and what a report needs of those who were there. */
export class RoomChat {
  readonly log = new ChatLog();
  private leavers: Speaker[] = [];

  constructor(private readonly room: RoomContext) {}

  /** All who are in the room, have spoken in it or have lately left it. */
  get speakers(): Speaker[] {
    return [
      ...this.log.lines,
      ...this.leavers,
      ...[...this.room.members.values()].map(({ speaker }) => speaker),
    ];
  }

  noteLeaver({ speaker }: Member): void {
    this.leavers = [...this.leavers.slice(1 - LEAVERS_KEPT), speaker];
  }

  say(sender: Member, text: string, wanted: 'all' | 'clan' = 'all'): void {
    const { record, members } = this.room;
    const clansOf = (member: Member) => seatsOf(record, member).map(({ clan }) => clan);
    const clans = clansOf(sender);
    if (wanted === 'clan' && clans.length === 0)
      throw new HogstepError('not_seated', 'spectators have no clan');
    // Spectators see everything, so they could coach a rated match.
    const to = clans.length === 0 && record.rated && record.phase !== 'finished' ? 'spectators' : wanted;
    const hears = {
      all: () => true,
      clan: (member: Member) => clansOf(member).some((clan) => clans.includes(clan)),
      spectators: (member: Member) => clansOf(member).length === 0,
    }[to];
    const { player, name } = sender.speaker;
    this.log.add({ ...sender.speaker, at: new Date().toISOString(), to, text });
    const bytes = encodeNotice({ type: 'chat', member: sender.id, name, text, player, to });
    for (const member of members.values())
      if (hears(member) && !member.connection?.ignores(player)) this.room.send(member, bytes);
  }
}
