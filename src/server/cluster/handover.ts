import { setImmediate } from 'node:timers/promises';
import type { Gateway } from '../gateway/gateway.js';
import { moving } from '../directory/registry.js';
import type { Room } from '../room/room.js';
import type { RedisLink } from '../store/redis-link.js';
import type { RedisStore } from '../store/redis.js';
import type { NodeState } from './lease.js';

/** Rooms stand still until their new node has brought them back, so only this many go at once. */
const BATCH = 32;

/** Pairs some of a node's rooms with the nodes that have most space for them, running matches first. */
export function findHeirs(rooms: Iterable<Room>, others: readonly NodeState[]): Map<Room, string> {
  const heirs = new Map<Room, string>();
  const nodes = others
    .filter(({ alive }) => alive)
    .map((node) => ({ ...node, space: Math.min(node.freeRooms, node.maxRooms - node.ownedRooms) }));
  const live = ({ record }: Room) => Number(record.phase === 'playing');
  for (const room of [...rooms].sort((a, b) => live(b) - live(a))) {
    if (heirs.size === BATCH) break;
    if (room.outbox.stalled || room.record.phase === 'preparing') continue;
    const [heir] = nodes
      .filter(({ space, versions }) => space > 0 && versions.includes(room.record.rulesVersion))
      .sort((a, b) => b.space - a.space);
    if (!heir) continue;
    heir.space--;
    heirs.set(room, heir.id);
  }
  return heirs;
}

/**
 * Gives rooms to living nodes, while this one keeps its lease. An heir finds that Redis counts a room as its
 * own, and takes it up as in any takeover. If Redis can't be told, this node does the same.
 */
export async function giveRooms(
  { registry, services }: Gateway,
  { link, store, node }: { link: RedisLink; store: RedisStore; node: string },
  heirs: ReadonlyMap<Room, string>,
): Promise<void> {
  const rooms = [...heirs.keys()];
  const clients = rooms.flatMap(({ record, members }) =>
    [...members.values()].map(({ connection }) => ({ connection, why: moving(record.id) })),
  );
  for (const { record } of rooms) registry.leaving.add(record.id);
  await registry.suspend(rooms);
  const give = async ([{ record }, heir]: [Room, string]) => {
    await store.redoLog.repair(record.id);
    await link.run('giveRoom', record.id, node, heir);
    services.log.info({ room: record.id, heir }, 'room handed over');
  };
  await Promise.allSettled([...heirs].map(give));
  // A request that Redis has just told that its room is here must still find it leaving, and not gone.
  await setImmediate();
  for (const { record } of rooms) {
    store.held.delete(record.id);
    registry.leaving.delete(record.id);
  }
  for (const { connection, why } of clients) connection?.dismiss(why.code, why.message, true);
}
