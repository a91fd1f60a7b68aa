import { HogstepError } from '../../encoding/errors.js';
import { encodeNotice } from '../../protocol/codec.js';
import { ChatLog } from '../moderation/chat-log.js';
import type { RoomContext } from './context.js';
import type { Member } from './member.js';
import { seatsOf } from './seats.js';

/** A room's chat: who gets each line, and the last lines for a report. */
export class RoomChat {
  readonly log = new ChatLog();

  constructor(private readonly room: RoomContext) {}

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
