/** Stands in for require-frozen.ts in browsers, which can load nothing without waiting. */
export const requireFrozen = (): unknown => undefined;
