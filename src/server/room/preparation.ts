/** Setting a room's match up. */
import { HogstepError } from '../../encoding/errors.js';
import { encode } from '../../encoding/msgpack.js';
import type { Seat } from '../../protocol/shapes.js';
import type { Owner } from '../jobs/fair-queue.js';
import type { Prepared } from '../jobs/jobs.js';
import { randomId } from '../secrets.js';
import type { Services } from '../services.js';
import type { RoomRecord, StoredReplay } from '../store/records.js';
import { readBundle } from '../store/store.js';
import { seatsFor } from './seats.js';

/** They are copied into the new room's journal at once, on the main thread. */
const MAX_ORIGIN_INPUTS = 50_000;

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

/** The stored match from which a room goes on, with only the inputs before that tick. */
export async function readOrigin(
  { archive }: Services,
  { match, tick }: NonNullable<RoomRecord['origin']>,
): Promise<StoredReplay> {
  const replay = (await archive.readMatch(match))?.replay;
  if (!replay) throw new HogstepError('no_such_match', `there is no finished match ${match}`);
  if (tick >= replay.result.ticks)
    throw new HogstepError('bad_config', `that match is over at tick ${replay.result.ticks}`);
  const inputs = replay.inputs.filter((input) => input.tick < tick);
  if (inputs.length > MAX_ORIGIN_INPUTS)
    throw new HogstepError(
      'limit',
      `a room starts after at most ${MAX_ORIGIN_INPUTS} inputs of a stored match`,
    );
  return { ...replay, inputs };
}

/** A match that had no fresh randomness gets none when it goes on, as one with a seed of its own. */
export const settingsToGoOn = ({ inputs, config }: StoredReplay): Settings =>
  inputs.some(({ input }) => input.type === 'entropy') ? {} : { seed: config.seed };

/** Sets a stored match up again, from the files that it had. */
export async function prepareStored(
  { jobs, archive }: Services,
  owner: Owner,
  stored: StoredReplay,
): Promise<Prepared> {
  const { rulesVersion: rules, config, files, result } = stored;
  const bundle = jobs.shared(result.contentHash) ?? jobs.share(await readBundle(archive, files));
  return { ...(await jobs.run('prepareAgain', owner, bundle, { rules, config })), bundle, warnings: [] };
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
