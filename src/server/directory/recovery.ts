/** Brings rooms back from the store: after a restart, or from a node that is gone. */
import { HogstepError, messageOf } from '../../encoding/errors.js';
import { summarySchema } from '../../match/schemas.js';
import { RULES_VERSIONS } from '../../rules/index.js';
import { sourceOf, takesEntropy } from '../room/info.js';
import { readJournal } from '../room/journal.js';
import { Member } from '../room/member.js';
import { awaitReturn, OUTAGE_GRACE_MS } from '../room/membership.js';
import { Room, type PastMatch } from '../room/room.js';
import { isOpen } from '../room/seats.js';
import { DAMAGED_JOURNAL, Simulation } from '../room/simulation.js';
import type { Services } from '../services.js';
import type { RoomRecord } from '../store/records.js';
import { readBundle } from '../store/store.js';
import type { RoomRegistry } from './registry.js';

/** Starts to bring back every room of the store, live matches first. */
export async function recoverAll(services: Services, registry: RoomRegistry): Promise<void> {
  const records = await services.store.loadRooms();
  const live = (record: RoomRecord) => Number(record.phase === 'playing');
  for (const record of records.sort((a, b) => live(b) - live(a)))
    recover(record, services, registry).catch(() => {});
}

/** Rejects only if the store is away. A room that can't be brought back stays there, for a release that can. */
export function recover(record: RoomRecord, services: Services, registry: RoomRegistry): Promise<void> {
  const recovery = rebuildRoom(record, services, registry)
    .catch((error: unknown) => {
      if (!registry.stopping)
        services.log.error({ room: record.id, cause: messageOf(error) }, 'room not resumed');
      if (error instanceof HogstepError && error.code === 'store_failed') throw error;
    })
    .finally(() => registry.recovering.delete(record.id));
  registry.recovering.set(record.id, { record, recovery });
  return recovery;
}

async function rebuildRoom(record: RoomRecord, services: Services, registry: RoomRegistry): Promise<void> {
  if (!RULES_VERSIONS.includes(record.rulesVersion))
    throw new HogstepError(
      'rules_version',
      `its rules version ${record.rulesVersion} is from a newer release`,
    );
  const bundle = services.jobs.share(await readBundle(services.store, record.files));
  const room = new Room(record, bundle, undefined, services, registry.forget);
  const past = record.match ? await pastMatchOf(room, record.match.id) : undefined;
  if (registry.stopping) return past?.simulation.release();

  for (const each of record.members) room.members.set(each.id, new Member(each));
  for (const { team, seq } of past?.simulation.inputs ?? []) {
    const member = room.members.get(record.seats[team]?.member ?? 0);
    if (member && seq !== undefined) member.seq = Math.max(member.seq, seq);
  }
  registry.add(room);
  room.guard(() => {
    room.resume(past);
    for (const member of room.members.values()) awaitReturn(room, member, OUTAGE_GRACE_MS);
    // A forfeit may have been waiting for its tick when the server stopped.
    const abandoned = record.seats.filter((seat) => isOpen(seat) || record.match?.drawnAtTick !== undefined);
    if (record.phase === 'playing') room.play?.game.forfeit(abandoned.map(({ team }) => team));
    room.readyCheck.review();
  });
  room.services.log.info({ phase: record.phase, tick: past?.simulation.tick ?? 0 }, 'room resumed');
}

/** A stored result stands, whatever the journal says: the server may have aborted the match. */
async function pastMatchOf(
  { record, bundle, services }: Room,
  matchId: string,
): Promise<PastMatch | undefined> {
  const { store, archive, log } = services;
  const [stored, entries] = await Promise.all([
    // While the archive's database is away the journal must do, and a result that it repeats counts once.
    archive.readMatch(matchId).catch(() => undefined),
    store.readJournal(record.id, matchId),
  ]);
  const journal = readJournal(entries);
  // The stored match that it goes on from had yet to be copied, so nobody has seen it start.
  if (!stored && journal.damagedAt === undefined && journal.tick < (record.origin?.tick ?? 0))
    return undefined;
  const from = stored
    ? { tick: stored.replay.result.ticks, inputs: [...stored.replay.inputs] }
    : { tick: journal.tick, inputs: journal.inputs, haltsForEntropy: takesEntropy(record) };
  const simulation = new Simulation(sourceOf(record, bundle), services, from);
  if (!stored && journal.damagedAt !== undefined) {
    log.error({ entry: journal.damagedAt, tick: journal.tick }, 'the journal has a missing or altered entry');
    simulation.brokenBy = DAMAGED_JOURNAL;
  }
  await simulation.open().catch((error: unknown) => {
    simulation.release();
    throw error;
  });
  log.debug({ fromTick: simulation.checkpointTick, tick: simulation.tick }, 'journal applied');
  return { simulation, journalled: journal, result: stored && summarySchema.parse(stored.replay.result) };
}
