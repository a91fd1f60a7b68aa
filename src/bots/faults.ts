/** What a strategy did wrong, in words. */

const MAX_FAULT_LENGTH = 500;

/** A call to a bot in another process that got no answer. Its message goes on from "the bot". */
export class Breakdown extends Error {}

/** A strategy may throw anything at all, even a value that can't be turned into text. */
export function describeThrown(thrown: unknown): string {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown).slice(0, MAX_FAULT_LENGTH);
  } catch {
    return 'a value that has no text';
  }
}

export const faultIn = (method: string, thrown: unknown): string =>
  `${method} ${thrown instanceof Breakdown ? 'failed: the bot' : 'threw:'} ${describeThrown(thrown)}`;
