import { encodeNotice } from '../../protocol/codec.js';
import type { LobbyLine } from '../../protocol/community.js';
import { ChatLog } from '../moderation/chat-log.js';
import type { ChatLine } from '../moderation/records.js';
import type { Connection } from '../room/member.js';

const publicLine = ({ player, name, text, at }: ChatLine): LobbyLine => ({ player, name, text, at });

/** The chat of the whole server, as this node's clients get it. The directory brings it every node's lines. */
export class LobbyChat {
  readonly log = new ChatLog();
  readonly listeners = new Set<Pick<Connection, 'send' | 'ignores'>>();

  get recent(): LobbyLine[] {
    return this.log.lines.map(publicLine);
  }

  hear(line: ChatLine): void {
    this.log.add(line);
    const bytes = encodeNotice({ type: 'lobbyChat', ...publicLine(line) });
    for (const listener of this.listeners) if (!listener.ignores(line.player)) listener.send(bytes);
  }
}
