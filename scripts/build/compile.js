// Turns TypeScript into JavaScript a file at a time, which needs no type checker.
import fs from 'node:fs';
import { build } from 'esbuild';
import { isInSimulation, joinSimulation, outputOf } from './join-simulation.js';

/** Brings dist/ up to date with `sources`, of which some have changed. Others have been removed. */
export async function compile(sources, changed, removed) {
  for (const file of removed) {
    for (const ending of ['.js', '.js.map', '.d.ts'])
      fs.rmSync(outputOf(file).replace(/\.js$/, ending), { force: true });
  }
  await Promise.all([
    build({
      entryPoints: changed.filter((file) => !isInSimulation(file)),
      outbase: 'src',
      outdir: 'dist',
      format: 'esm',
      target: 'es2023',
      sourcemap: true,
      logLevel: 'silent',
    }),
    [...changed, ...removed].some(isInSimulation) && joinSimulation(sources.filter(isInSimulation)),
  ]);
}
