// Turns TypeScript into JavaScript a file at a time, which needs no type checker.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { isInSimulation, joinSimulation, outputOf } from './join-simulation.js';
import { withVendored } from './vendor.js';

function write({ outputFiles }) {
  for (const { path: file, text } of outputFiles) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, file.endsWith('.js') ? withVendored(file, text) : text);
  }
}

/** Brings dist/ up to date with `sources`, of which some have changed. Others have been removed. */
export async function compile(sources, changed, removed) {
  // Removing comes first, since a module that went from .ts to .tsx keeps its output's name.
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
      write: false,
    }).then(write),
    [...changed, ...removed].some(isInSimulation) && joinSimulation(sources.filter(isInSimulation)),
  ]);
}
