import { describe, test } from 'vitest';

/** A `describe` for tests that need a system package. Without it they are skipped, or fail when CI=true. */
export const describeIfInstalled = (isInstalled, lack) => (name, define) => {
  if (isInstalled) return describe(name, define);
  if (process.env.CI === 'true') {
    return test(name, () => {
      throw new Error(lack);
    });
  }
  process.stderr.write(`Skipped "${name}": ${lack}\n`);
  return test.skip(`${name} (${lack})`, () => {});
};
