// Joins the compiled src/sim and src/script into dist/simulation.js, and leaves each of their modules as a
// re-export. V8 folds a module's own constants into its code, but not those that it imports or exports, so
// this makes matches about a fifth quicker.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';

const FOLDERS = ['dist/sim', 'dist/script'].map((folder) => path.resolve(folder));
const JOINED = path.resolve('dist/simulation.js');

const specifier = (from, to) =>
  path
    .relative(path.dirname(from), to)
    .replaceAll(path.sep, '/')
    .replace(/^(?!\.)/, './');

export async function joinSimulation() {
  const files = FOLDERS.flatMap((folder) =>
    fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.js'))
      .sort()
      .map((name) => path.join(folder, name)),
  );
  // The world comes first, as it does for every user of these modules.
  const entry = ["import './sim/world.js';"];
  await import(pathToFileURL('dist/sim/world.js'));
  const facades = new Map();
  for (const [index, file] of files.entries()) {
    const names = Object.keys(await import(pathToFileURL(file)));
    entry.push(`import * as m${index} from '${specifier(JOINED, file)}';`);
    entry.push(...names.map((name) => `export const ${name}_${index} = m${index}.${name};`));
    const list = names.map((name) => `${name}_${index} as ${name}`).join(', ');
    facades.set(file, `export { ${list} } from '${specifier(file, JOINED)}';\n`);
  }
  fs.writeFileSync(JOINED, entry.join('\n'));
  const isInside = (file) => file === JOINED || FOLDERS.some((folder) => file.startsWith(folder + path.sep));
  await build({
    input: JOINED,
    external: (id, from) =>
      !id.startsWith('.') ? !path.isAbsolute(id) : !isInside(path.resolve(path.dirname(from), id)),
    output: { file: JOINED, format: 'esm' },
  });
  for (const [file, text] of facades) fs.writeFileSync(file, text);
}
