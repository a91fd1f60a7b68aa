import { messageOf } from '../../encoding/errors.js';
import type { Services } from '../services.js';
import type { RoomRegistry } from './registry.js';

const SWEEP_EVERY_MS = 10_000;
const PRUNE_EVERY_MS = 3_600_000;
const DAY_MS = 86_400_000;

/** Closes idle rooms, and drops old matches from the archive, until the function that it returns is called. */
export function keepSwept({ clock, settings, archive, log }: Services, registry: RoomRegistry): () => void {
  const retentionMs = settings.retentionDays * DAY_MS;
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
  const stopPruning = repeat(Math.min(Math.max(retentionMs / 10 || Infinity, 1000), PRUNE_EVERY_MS), () => {
    archive
      .prune(new Date(retentionMs === 0 ? 0 : Math.max(Date.now() - retentionMs, 0)))
      .catch((error: unknown) => {
        if (!registry.stopping) log.error({ cause: messageOf(error) }, 'old matches were not removed');
      });
  });
  return () => {
    stopSweeping();
    stopPruning();
  };
}
