/** What a learner may ask of `hogstep environment`. docs/python.md describes each request. */
import { z } from 'zod';
import { choiceSchema } from '../bots/choice.js';
import { HogstepError, messageOf } from '../encoding/errors.js';
import { parseWith } from '../encoding/schema.js';
import { rulesVersionSchema, teamSchema } from '../match/schemas.js';

const side = (max: number) => z.int().min(1).max(max);

const reset = z.strictObject({
  type: z.literal('reset'),
  /** As on the command line: a name, or a place on disk. */
  map: z.string().optional(),
  scripts: z.array(z.string()).default([]),
  /** They are checked by the rules that play them. */
  settings: z.looseObject({}).default({}),
  rules: rulesVersionSchema.optional(),
  /** The learner's seat, among the teams that no script has given to a bot. */
  seat: teamSchema.default(0),
  /** One for each other seat, or one for all. Null leaves a seat to the learner. */
  opponents: z.array(z.string().nullable()).min(1).default(['idle']),
  /** The size of the coarse land that comes with each pause. */
  grid: z.strictObject({ rows: side(1024), columns: side(1024) }).optional(),
});

const requestSchema = z.discriminatedUnion('type', [
  reset,
  z.strictObject({ type: z.literal('step'), choice: choiceSchema }),
  z.strictObject({ type: z.literal('land') }),
  z.strictObject({ type: z.literal('render'), width: side(4096), height: side(4096) }),
  z.strictObject({ type: z.literal('save'), file: z.string().min(1) }),
]);

export type Request = z.infer<typeof requestSchema>;
export type Reset = z.infer<typeof reset>;

export function parseRequest(line: string): Request {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch (error) {
    throw new HogstepError('bad_message', `a request is one line of JSON: ${messageOf(error)}`);
  }
  return parseWith(requestSchema, value, 'bad_message', 'bad request');
}
