// Compiles src/sim and src/script into one module, dist/simulation.js, and leaves each of their modules as a
// re-export. V8 folds a module's own constants into its code, but not those that it imports or exports, so
// this makes matches about a fifth quicker.
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';

const JOINED = 'dist/simulation.js';
const ENTRY = 'simulation';

export const isInSimulation = (file) => /^src\/(sim|script)\//.test(file);
export const outputOf = (file) => file.replace(/^src/, 'dist').replace(/\.tsx?$/, '.js');

const specifier = (from, to) => path.posix.relative(path.posix.dirname(from), to).replace(/^(?!\.)/, './');
const fromRoot = (file) => path.relative('.', file).replaceAll(path.sep, '/');

async function exportsOf(files) {
  const options = { outbase: 'src', outdir: 'dist', format: 'esm', write: false, logLevel: 'silent' };
  const { metafile } = await esbuild.build({ entryPoints: files, metafile: true, ...options });
  return files.map((file) => metafile.outputs[outputOf(file)].exports);
}

/** Supplies the entry, and points imports from outside the simulation at their compiled files. */
const resolver = (entry) => ({
  name: 'simulation',
  load: { filter: { id: new RegExp(`^${ENTRY}$`) }, handler: () => entry },
  resolveId(id, importer) {
    if (id === ENTRY) return id;
    if (!id.startsWith('.')) return { id, external: true };
    const file = path.resolve(path.dirname(importer), id).replace(/\.js$/, '.ts');
    if (isInSimulation(fromRoot(file))) return file;
    return { id: specifier(JOINED, outputOf(fromRoot(file))), external: true };
  },
});

export async function joinSimulation(files) {
  const [exported, rolldown] = await Promise.all([exportsOf(files), import('rolldown')]);
  // The world comes first, as it does for every user of these modules.
  const entry = ["import './src/sim/world.js';"];
  for (const [index, file] of files.entries()) {
    const [names, facade] = [exported[index], outputOf(file)];
    entry.push(`import * as m${index} from './${file}';`);
    entry.push(...names.map((name) => `export const ${name}_${index} = m${index}.${name};`));
    const list = names.map((name) => `${name}_${index} as ${name}`).join(', ');
    fs.mkdirSync(path.dirname(facade), { recursive: true });
    fs.writeFileSync(facade, `export { ${list} } from '${specifier(facade, JOINED)}';\n`);
  }
  await rolldown.build({
    input: ENTRY,
    tsconfig: 'tsconfig.json',
    makeAbsoluteExternalsRelative: false,
    plugins: [resolver(entry.join('\n'))],
    checks: { pluginTimings: false },
    output: { file: JOINED, format: 'esm', sourcemap: true },
  });
}
