// node scripts/build.js [PART]... Builds dist/, or only the parts `code`, `page` and `types` that are named.
// What is up to date is left alone, since npm, npx and the tests call this often.
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build, PART_NAMES } from './build/parts.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { positionals } = parseArgs({ allowPositionals: true });
const unknown = positionals.find((part) => !PART_NAMES.includes(part));
if (unknown) throw new Error(`there is no part "${unknown}"; there are ${PART_NAMES.join(', ')}`);

try {
  await build(positionals.length > 0 ? positionals : PART_NAMES);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
