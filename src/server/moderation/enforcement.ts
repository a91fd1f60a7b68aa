import type { Gateway } from '../gateway/gateway.js';
import { expel } from '../room/departure.js';
import { refusalOf } from './sanctions.js';

/** Takes those who are banned out of this node's rooms, dropped members too, and closes their connections. */
export function enforceBans({ sanctions, registry, sessions }: Gateway): void {
  for (const session of [...sessions]) {
    const ban = session.identity && sanctions.find('ban', session.identity);
    if (ban) session.dismiss('banned', refusalOf(ban).message, false);
  }
  for (const room of [...registry.rooms.values()]) {
    for (const member of [...room.members.values()]) {
      const ban = sanctions.find('ban', member.record);
      if (ban) room.guard(() => expel(room, member, refusalOf(ban).message, { code: 'banned' }));
    }
  }
}
