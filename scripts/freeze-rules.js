// node scripts/freeze-rules.js FILE. Builds the current rules version as one module with no imports, so that
// a later release can load it beside its own, and simulate this one's replays.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export async function freezeRules(outfile) {
  const entry = fileURLToPath(new URL('../dist/match/index.js', import.meta.url));
  await build({ entryPoints: [entry], outfile, bundle: true, format: 'esm', target: 'es2023', minify: true });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (process.argv.length !== 3) throw new Error('give the file to write');
  await freezeRules(process.argv[2]);
}
