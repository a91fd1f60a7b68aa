/** A failure that a user can mend: its message names the cause, and its code is stable. */
export class HogstepError extends Error {
  override readonly name: string = 'HogstepError';

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
