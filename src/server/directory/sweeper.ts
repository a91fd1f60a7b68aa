import { messageOf } from '../../encoding/errors.js';
import type { Services } from '../services.js';
import type { RoomRegistry } from './registry.js';

const SWEEP_EVERY_MS = 10_000;
const PRUNE_EVERY_MS = 3_600_000;
const DAY_MS = 86_400_000;
const UNUSED_NAME_KEPT_MS = 30 * DAY_MS;

/** Closes idle rooms, and drops what is old from the archive, until the function that it returns is called. */
export function keepSwept(
  { clock, settings, archive, community, log }: Services,
  registry: RoomRegistry,
): () => void {
  const retentionMs = settings.retentionDays * DAY_MS;
  const chatRetentionMs = Math.min(settings.chatRetentionDays * DAY_MS, retentionMs || Infinity);
  const ago = (ms: number) => new Date(Math.max(Date.now() - ms, 0));
  const prune = async () => {
    await archive.prune(retentionMs === 0 ? new Date(0) : ago(retentionMs));
    if (!community.isKept) return;
    await community.moderation.prune(ago(chatRetentionMs));
    await community.players.prune(ago(UNUSED_NAME_KEPT_MS));
  };
  const repeat = (everyMs: number, action: () => void) => {
    let cancel: () => void;
    const run = () => {
      action();
      cancel = clock.after(everyMs, run);
    };
    run();
    return () => cancel();
  };
  const stopSweeping = repeat(Math.min(SWEEP_EVERY_MS, settings.idleRoomMs), () => {
    for (const room of registry.rooms.values()) {
      const idle = room.record.phase !== 'playing' && clock.now() - room.lastActiveMs >= settings.idleRoomMs;
      if (idle) room.close('idle', 'the room was closed because nothing happened in it');
      else room.outbox.checkProgress();
    }
  });
  const stopPruning = repeat(Math.min(Math.max(chatRetentionMs / 10, 1000), PRUNE_EVERY_MS), () => {
    prune().catch((error: unknown) => {
      if (!registry.stopping) log.error({ cause: messageOf(error) }, 'old matches were not removed');
    });
  });
  return () => {
    stopSweeping();
    stopPruning();
  };
}
