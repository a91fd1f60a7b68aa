import { z } from 'zod';
import { HogstepError } from './errors.js';

/** One line of text that survives encoding and can't steer a terminal. */
export const plainText = (maxLength: number) =>
  z
    .string()
    .max(maxLength)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must not hold control characters');

export const bytesSchema = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'must be binary');

export const sha256Schema = z.string().regex(/^[0-9a-f]{64}$/, 'must be a SHA-256 in lower-case hex');

/** For a schema that every input or frame passes through. Pages that forbid making code go without. */
export const compiled = <T extends z.ZodType>(schema: T): T =>
  z.config().jitless ? schema : z.compile(schema);

/**
 * Otherwise zod builds an issue for each wrong item of a list, however long. Its types lack this option.
 * It copies the options and sets `async`, which is much quicker if that is there.
 */
const FIRST_ISSUE_ONLY: object = { abortEarly: true, async: false };

/** Checks a value, or throws an error with the given code that names the first wrong field. */
export function parseWith<T>(schema: z.ZodType<T>, value: unknown, code: string, subject: string): T {
  const result = schema.safeParse(value, FIRST_ISSUE_ONLY);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  const problem = path.length > 0 ? `${path.map(String).join('.')}: ${message}` : message;
  throw new HogstepError(code, `${subject}: ${problem.slice(0, 300)}`);
}
