/** The SDK's `HogstepError` comes with the simulation, which the first pages do without. So they have their own. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** An error of either kind. Its message is fit to show. */
export const isRefusal = (error: unknown): error is Refusal =>
  error instanceof Error && typeof (error as Partial<Refusal>).code === 'string';

/** Waits for a part of the page that is fetched when it is first needed. A new release renames those. */
export const loaded = <T>(part: Promise<T>): Promise<T> =>
  part.catch((error: unknown) => {
    if (!(error instanceof TypeError)) throw error;
    throw new Refusal('unreachable', 'a part of this page could not be loaded. Reload it');
  });
