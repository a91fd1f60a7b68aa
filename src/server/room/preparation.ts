/** Setting a room's match up. */
import { HogstepError } from '../../encoding/errors.js';
import { encode } from '../../encoding/msgpack.js';
import type { Seat } from '../../protocol/shapes.js';
import type { Owner } from '../jobs/fair-queue.js';
import type { Prepared } from '../jobs/jobs.js';
import { randomId } from '../secrets.js';
import type { Services } from '../services.js';
import type { RoomRecord } from '../store/records.js';
import { seatsFor } from './seats.js';

type Settings = RoomRecord['settings'];

/** Sets a match up in a job, with a fresh seed unless the host has chosen one. */
export async function prepareMatch(
  { jobs, settings: { maxMatchTicks, maxSettingsBytes } }: Services,
  owner: Owner,
  rules: number,
  settings: Settings,
): Promise<Prepared> {
  if (typeof settings.maxTicks === 'number' && settings.maxTicks > maxMatchTicks) {
    throw new HogstepError('limit', `on this server a match lasts at most ${maxMatchTicks} ticks`);
  }
  const { length } = encode(settings);
  if (length > maxSettingsBytes) {
    throw new HogstepError(
      'limit',
      `the settings have ${length} bytes; this server takes ${maxSettingsBytes}`,
    );
  }
  return jobs.prepare(owner, rules, { seed: randomId(), maxTicks: maxMatchTicks, ...settings });
}

/** The part of a room's record that follows from its match settings. */
export function lobbyFor(prepared: Prepared, settings: Settings, seatsBefore?: readonly Seat[]) {
  const { config, rules, bundle, warnings, teams } = prepared;
  return {
    settings,
    config,
    rulesVersion: rules,
    files: bundle.manifest(),
    warnings,
    seats: seatsFor(teams, seatsBefore),
    match: null,
  } satisfies Partial<RoomRecord>;
}
