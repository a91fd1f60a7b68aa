import fs from 'node:fs';
import { describe, test } from 'vitest';

export const HEDGEWARS_DATA = process.env.HEDGEWARS_DATA ?? '/usr/share/games/hedgewars/Data';

/** Tests that need Debian's hedgewars-data. Without it they are skipped, or fail when CI=true. */
export function describeWithHedgewars(name, define) {
  if (fs.existsSync(HEDGEWARS_DATA)) return describe(name, define);
  const reason = `hedgewars-data is not installed at ${HEDGEWARS_DATA}`;
  if (process.env.CI === 'true') {
    return test(name, () => {
      throw new Error(reason);
    });
  }
  process.stderr.write(`Skipped "${name}": ${reason}\n`);
  return test.skip(`${name} (${reason})`, () => {});
}
