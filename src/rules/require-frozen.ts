import { createRequire } from 'node:module';

/** Loads a released rules version at once. Bundles for browsers get require-nothing.ts: see "imports" in package.json. */
export const requireFrozen = (version: number): unknown =>
  createRequire(import.meta.url)(`../../rules/${version}.cjs`);
