/**
 * The announcement is a key that lasts as long as it stands. Each node reads it at every renewal of its lease,
 * so one that starts later, or has missed a message, tells its clients all the same.
 */
import type { Announcement } from '../directory/announcer.js';
import { keyOf, type RedisLink } from '../store/redis-link.js';

const KEY = keyOf('announcement');
/** One that is about to end is passed over, or a node on which it has just ended would show it again. */
const LEAST_MS = 250;

export async function writeAnnouncement(
  link: RedisLink,
  announcement: Announcement | undefined,
): Promise<void> {
  await link.ask<unknown>((client) =>
    announcement ? client.set(KEY, JSON.stringify(announcement), 'PX', announcement.leftMs) : client.del(KEY),
  );
}

export async function readAnnouncement(link: RedisLink): Promise<Announcement | undefined> {
  const [text, leftMs] = await link.run<[Buffer | null, number]>('readAnnouncement');
  return text && leftMs >= LEAST_MS ? { ...(JSON.parse(String(text)) as Announcement), leftMs } : undefined;
}
