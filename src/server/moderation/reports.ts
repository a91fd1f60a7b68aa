/** A player's report of another, with the evidence that the server has at that moment. */
import { HogstepError } from '../../encoding/errors.js';
import type { Fields } from '../../protocol/requests.js';
import type { ClientIdentity } from '../room/member.js';
import type { Room } from '../room/room.js';
import { timeOrderedId } from '../secrets.js';
import type { ChatLog } from './chat-log.js';
import type { AbuseReport, Speaker } from './records.js';

const speakerOf = ({ player, name, address }: Speaker): Speaker => ({ player, name, address });

/** The accused must be in the reporter's room, have played or spoken in it, or have spoken in the lobby. */
export function reportOf(
  reporter: ClientIdentity,
  { player, reason }: Fields<'report'>,
  room: Room | undefined,
  lobby: ChatLog,
): AbuseReport {
  const isAccused = (speaker: Speaker) => speaker.player === player;
  const inRoom = room?.chat.speakers.findLast(isAccused);
  const accused = inRoom ?? lobby.lines.findLast(isAccused);
  if (!accused || player === reporter.player)
    throw new HogstepError('no_such_member', 'that player is neither in your room nor in the lobby chat');
  const scene = inRoom ? room : undefined;
  const lines = [...(scene?.chat.log.lines ?? []), ...(lobby.lines.some(isAccused) ? lobby.lines : [])];
  return {
    id: timeOrderedId(),
    createdAt: new Date().toISOString(),
    reporter: speakerOf(reporter),
    accused: speakerOf(accused),
    reason,
    room: scene?.record.id ?? null,
    match: scene?.record.match?.id ?? null,
    tick: scene?.play?.simulation.tick ?? null,
    chat: lines
      .map(({ player, name, at, to, text }) => ({ player, name, at, to, text }))
      .sort((a, b) => Date.parse(a.at) - Date.parse(b.at)),
    closedBy: null,
  };
}
