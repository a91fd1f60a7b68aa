import { Recorder } from '../../match/index.js';
import { rulesFor } from '../../rules/index.js';
import type { Services } from '../services.js';
import type { RoomRecord } from '../store/records.js';
import { readBundle } from '../store/store.js';
import { Member } from './member.js';
import { awaitReturn, OUTAGE_GRACE_MS } from './membership.js';
import { Room } from './room.js';

/** Rebuilds a room from the store: its match's last checkpoint, and then the rest of its journal. */
export async function recoverRoom(
  record: RoomRecord,
  services: Services,
  onClosed: (room: Room) => void,
): Promise<Room> {
  const rules = rulesFor(record.rulesVersion);
  const { store, jobs } = services;
  const bundle = jobs.share(await readBundle(store, record.files));
  const journal = record.match ? await store.readJournal(record.id, record.match.id) : [];
  const checkpoint = record.match ? await store.readCheckpoint(record.id, record.match.id) : undefined;
  const inputs = journal.flatMap((entry) => entry.inputs);
  const tick = journal.at(-1)?.horizon ?? 0;
  const { saved, past, fromTick } = await jobs.run('recover', bundle, {
    rules: rules.version,
    config: record.config,
    checkpoint,
    inputs,
    tick,
  });
  if (record.phase === 'preparing') record.phase = record.match ? 'finished' : 'lobby';

  const room = new Room(record, rules.revive(saved, bundle), services, onClosed);
  room.services.log.debug({ fromTick, tick }, 'journal applied');
  for (const each of record.members) room.members.set(each.id, new Member(each));
  for (const { team, seq } of inputs) {
    const member = room.members.get(record.seats[team]?.member ?? 0);
    if (member && seq !== undefined) member.seq = seq;
  }
  if (record.match) room.resumeMatch(new Recorder(room.match, past), journal);
  for (const member of room.members.values()) awaitReturn(room, member, OUTAGE_GRACE_MS);
  if (record.phase === 'playing') {
    // A forfeit may have been waiting for its tick when the server stopped.
    for (const { team } of record.seats.filter((seat) => seat.member === null && seat.bot === null)) {
      room.play?.game.submit(team, [{ afterTicks: 0, input: { type: 'forfeit' } }]);
    }
  }
  return room;
}
