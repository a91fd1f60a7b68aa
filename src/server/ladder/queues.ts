/** The queues that a server has: the defaults, or those of the operator's file. */
import { z } from 'zod';
import { ContentFile } from '../../content/file.js';
import { HogstepError } from '../../encoding/errors.js';
import { RULES_VERSION } from '../../match/index.js';
import { TomlFile } from '../../node/packs/toml.js';
import { readFile } from '../../node/read-file.js';
import { MAX_TEAM_SIZE, queueNameSchema } from '../../protocol/community.js';
import type { Prepared } from '../jobs/jobs.js';
import { prepareMatch } from '../room/preparation.js';
import type { Services } from '../services.js';

const MAX_FILE_BYTES = 256 * 1024;
/** The match settings that a queue may not have, and why. */
const NOT_SETTINGS = {
  seed: 'a rated match has a fresh seed',
  map: "give the queue's maps instead",
  teams: "give the queue's teamSize and hogs instead",
};

const queueSchema = z.strictObject({
  teamSize: z.int().min(1).max(MAX_TEAM_SIZE).default(1),
  hogs: z.int().min(1).max(8).default(4),
  bots: z.boolean().default(false),
  maps: z.array(z.string().min(1)).max(1000).default([]),
  rules: z.int().min(1).max(RULES_VERSION).default(RULES_VERSION),
  settings: z
    .record(z.string(), z.unknown())
    .superRefine((settings, context) => {
      for (const [key, message] of Object.entries(NOT_SETTINGS))
        if (key in settings) context.addIssue({ code: 'custom', path: [key], message });
    })
    .default({}),
});
const fileSchema = z.record(queueNameSchema, queueSchema);

export type Queue = z.infer<typeof queueSchema> & { name: string };

const DEFAULTS = { duel: {}, teams: { teamSize: 2, hogs: 3 }, bots: { bots: true } };

export function queuesFrom(definitions: unknown = DEFAULTS): Queue[] {
  return Object.entries(fileSchema.parse(definitions)).map(([name, queue]) => ({ name, ...queue }));
}

export function readQueues(file: string | undefined): Queue[] {
  if (file === undefined) return queuesFrom();
  try {
    const toml = new TomlFile(new ContentFile('queues.toml', readFile(file, MAX_FILE_BYTES)), file);
    return queuesFrom(toml.read(fileSchema, Object.keys(queueSchema.shape)));
  } catch (error) {
    throw error instanceof HogstepError ? new HogstepError('bad_setting', `queues: ${error.message}`) : error;
  }
}

/** The sides take turns, so team n is of clan n % 2. */
export const settingsOf = ({ teamSize, hogs, settings }: Queue, map: string | undefined) => ({
  ...structuredClone(settings),
  map: map ?? null,
  teams: Array.from({ length: 2 * teamSize }, (_, team) => ({ clan: team % 2, hogs })),
});

/** A script may add teams or regroup them, and then there are no two sides to rate. */
export function requireTwoSides({ teamSize }: Queue, teams: readonly Pick<Prepared['teams'][0], 'clan'>[]) {
  if (teams.length !== 2 * teamSize || teams.some(({ clan }, team) => clan !== team % 2))
    throw new HogstepError('bad_config', `its scripts leave no two sides of ${teamSize}`);
}

/** Sets up a match on every map of every queue, so that a mistake stops the start and not a player. */
export async function checkQueues(services: Services, queues: readonly Queue[]): Promise<void> {
  for (const queue of queues) {
    for (const map of queue.maps.length > 0 ? new Set(queue.maps) : [undefined]) {
      try {
        const owner = { creator: 'the server' };
        requireTwoSides(
          queue,
          (await prepareMatch(services, owner, queue.rules, settingsOf(queue, map))).teams,
        );
      } catch (error) {
        if (!(error instanceof HogstepError)) throw error;
        const where = map === undefined ? '' : ` on ${map}`;
        throw new HogstepError('bad_setting', `queues: ${queue.name}${where}: ${error.message}`);
      }
    }
  }
}
