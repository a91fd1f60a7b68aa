// The parts of the build, and the record of what each was last built from. Paths are from the project's root.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';

const RECORD = 'dist/.built.json';
const LUA_MODULE = 'src/script/vm/lua-wasm.generated.ts';

const filesIn = (folder, pattern) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((file) => pattern.test(file))
    .sort();

const hashOf = (...parts) => createHash('sha1').update(parts.join('\0')).digest('base64');
const hashOfFiles = (files) => hashOf(...files.flatMap((file) => [file, fs.readFileSync(file, 'latin1')]));

/** Without a record, or when the tools have changed, nothing in dist/ can be trusted. */
function openRecord() {
  const tools = hashOfFiles([...filesIn('scripts/build', /\.js$/), 'package.json', 'tsconfig.json']);
  const record = fs.existsSync(RECORD) ? JSON.parse(fs.readFileSync(RECORD, 'utf8')) : {};
  if (record.tools === tools) return record;
  fs.rmSync('dist', { recursive: true, force: true });
  fs.mkdirSync('dist');
  return { tools, modules: {} };
}

/** Runs `make` unless the record says that it has run on these inputs. A step that is cut short runs again. */
async function step(record, name, inputs, make) {
  if (record[name] === inputs) return;
  const save = (value) => fs.writeFileSync(RECORD, JSON.stringify(Object.assign(record, { [name]: value })));
  save(undefined);
  await make();
  save(inputs);
}

/** The slowest step but for `types`, so it keeps its own record: its last line says what it was made from. */
async function writeLuaModule() {
  const stamp = `// ${hashOfFiles([...filesIn('scripts', /^scripts\/[\w-]+-lua\.js$/), 'package-lock.json'].filter(fs.existsSync))}\n`;
  if (fs.existsSync(LUA_MODULE) && fs.readFileSync(LUA_MODULE, 'utf8').endsWith(stamp)) return;
  const { meteredLuaSource } = await import('../meter-lua.js');
  fs.writeFileSync(LUA_MODULE, (await meteredLuaSource()) + stamp);
}

async function buildCode(record) {
  await writeLuaModule();
  await step(record, 'vendor', hashOfFiles(['package-lock.json'].filter(fs.existsSync)), async () =>
    (await import('./vendor.js')).bundleVendored(),
  );
  const sources = filesIn('src', /(?<!\.d)\.tsx?$/);
  const modules = Object.fromEntries(sources.map((file) => [file, hashOfFiles([file])]));
  await step(record, 'code', hashOf(JSON.stringify(modules)), async () => {
    const before = record.modules;
    const changed = sources.filter((file) => modules[file] !== before[file]);
    const removed = Object.keys(before).filter((file) => !(file in modules));
    // If this run fails, an edit that is undone afterwards must still be compiled again.
    for (const file of [...changed, ...removed]) before[file] = 'stale';
    fs.writeFileSync(RECORD, JSON.stringify(record));
    await (await import('./compile.js')).compile(sources, changed, removed);
    record.modules = modules;
  });
}

const PARTS = {
  /** The JavaScript, with source maps. Nothing checks its types. */
  code: buildCode,

  /** The browser client, in dist/public. */
  page: (record) =>
    step(record, 'page', hashOf(record.code, hashOfFiles(filesIn('src/web/page', /\.\w+$/))), async () =>
      (await import('./bundle-page.js')).bundlePage(),
    ),

  /** The declarations. Checking the types too would double the time of an install, so `npm run typecheck` does. */
  types: (record) =>
    step(record, 'types', hashOf(record.code, hashOfFiles(filesIn('src', /\.d\.ts$/))), () => {
      const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
      const flags = '--noCheck --noEmit false --emitDeclarationOnly --tsBuildInfoFile dist/.declared.json';
      const { status } = spawnSync(process.execPath, [tsc, ...flags.split(' ')], { stdio: ['ignore', 2, 2] });
      if (status !== 0) throw new Error('the declarations could not be written');
    }),
};

export const PART_NAMES = Object.keys(PARTS);

/** Every part needs the code, so that is always built. */
export async function build(parts) {
  const record = openRecord();
  for (const part of new Set(['code', ...parts])) await PARTS[part](record);
}
