import { HogstepError } from '../../encoding/errors.js';
import type { Seat } from '../../protocol/shapes.js';
import type { Prepared } from '../jobs/jobs.js';
import { randomId } from '../secrets.js';
import type { Services } from '../services.js';
import type { RoomRecord } from '../store/records.js';
import type { Room } from './room.js';
import { seatsFor } from './seats.js';

type Settings = RoomRecord['settings'];

/** Sets a match up in another thread, with a fresh seed unless the host has chosen one. */
export async function prepareMatch(
  { jobs, settings: { maxMatchTicks } }: Services,
  rules: number,
  settings: Settings,
): Promise<Prepared> {
  if (typeof settings.maxTicks === 'number' && settings.maxTicks > maxMatchTicks) {
    throw new HogstepError('limit', `on this server a match lasts at most ${maxMatchTicks} ticks`);
  }
  const prepared = await jobs.prepare(rules, { seed: randomId(), maxTicks: maxMatchTicks, ...settings });
  const { outcome } = prepared.match;
  if (outcome?.status === 'aborted') throw new HogstepError('script_aborted', outcome.reason);
  return prepared;
}

/** The part of a room's record that follows from its match settings. */
export function lobbyFor({ match, warnings }: Prepared, settings: Settings, seatsBefore?: readonly Seat[]) {
  return {
    settings,
    config: match.config,
    rulesVersion: match.rulesVersion,
    files: match.bundle.manifest(),
    warnings: [...warnings, ...match.scriptErrors],
    phase: 'lobby',
    seats: seatsFor(match, seatsBefore),
    match: null,
  } satisfies Partial<RoomRecord>;
}

/** Takes a room to its lobby with a new match. If that can't be set up, the room stays as it was. */
export async function prepareAgain(room: Room, settings: Settings): Promise<void> {
  const { record } = room;
  const phaseBefore = record.phase;
  record.phase = 'preparing';
  room.changed();
  try {
    const prepared = await prepareMatch(room.services, record.rulesVersion, settings);
    room.play?.referee.close();
    room.play = undefined;
    room.match = prepared.match;
    Object.assign(record, lobbyFor(prepared, settings, record.seats));
    for (const member of room.members.values()) [member.record.ready, member.progress] = [false, undefined];
  } catch (error) {
    record.phase = phaseBefore;
    room.changed();
    throw error;
  }
}
