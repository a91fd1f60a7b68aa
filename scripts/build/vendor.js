// Bundles the libraries that only the server and the commands use into dist/vendor. As dependencies they would
// be a hundred packages and 45 MB, also for someone who wants the SDK alone. They load faster this way too.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { licences } from './licences.js';

const FOLDER = 'dist/vendor';
/** None of these may show in a public type, or load a file of its own at run time. */
const VENDORED =
  'bullmq commander fastify ioredis jose kysely luaparse pg pino-pretty openskill prom-client semver smol-toml sucrase unhomoglyph'.split(
    ' ',
  );
const IMPORT = new RegExp(`(from |import\\()"(${VENDORED.join('|')})"`, 'g');

/** Points the imports of a compiled module at the bundles. */
export const withVendored = (file, code) =>
  code.replace(IMPORT, (_, start, name) => {
    const target = path.relative(path.dirname(file), `${FOLDER}/${name}.js`).replaceAll(path.sep, '/');
    return `${start}"${target.replace(/^(?!\.)/, './')}"`;
  });

/** Leaves a dependency of hogstep's own outside, unless the library has another version of it. */
const ownDependencies = (names) => ({
  name: 'own dependencies',
  setup(bundler) {
    const placeOf = (name, from) => createRequire(path.resolve(from)).resolve(name);
    bundler.onResolve({ filter: new RegExp(`^(${names.join('|')})$`) }, ({ path: name, importer }) =>
      placeOf(name, importer) === placeOf(name, 'package.json') ? { external: true } : undefined,
    );
  },
});

export async function bundleVendored() {
  fs.rmSync(FOLDER, { recursive: true, force: true });
  fs.mkdirSync(FOLDER);
  const entries = VENDORED.map((name) => `${FOLDER}/${name}.mjs`);
  for (const [index, name] of VENDORED.entries()) {
    const names = Object.keys(await import(name)).filter((each) => /^[a-z]\w*$/i.test(each));
    fs.writeFileSync(entries[index], `export { ${names.join(', ')} } from '${name}';`);
  }
  const { dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  const { metafile } = await build({
    entryPoints: entries,
    outdir: FOLDER,
    bundle: true,
    splitting: true,
    platform: 'node',
    format: 'esm',
    target: 'es2023',
    // Names stay, for the sake of stack traces, and lines stay short, since Node prints the one that threw.
    minifyWhitespace: true,
    lineLimit: 500,
    metafile: true,
    logLevel: 'error',
    plugins: [ownDependencies(Object.keys(dependencies))],
    banner: {
      js: "/* See licenses.txt */ import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);",
    },
  });
  for (const entry of entries) fs.rmSync(entry);
  fs.writeFileSync(`${FOLDER}/licenses.txt`, licences(Object.keys(metafile.inputs)).join('\n\n'));
}
