// Builds dist/. Does nothing when the sources are unchanged, since npm and npx call it often.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const LUA_MODULE = 'src/script/vm/lua-wasm.generated.ts';
const STAMP = 'dist/.sources';

function fingerprint() {
  const sources = fs
    .readdirSync('src', { recursive: true })
    .filter((name) => /\.(ts|css|html|svg)$/.test(name) && !name.endsWith('.generated.ts'))
    .map((name) => `src/${name}`);
  const hash = createHash('sha256');
  for (const file of [
    ...sources.sort(),
    'scripts/meter-lua.js',
    'scripts/quicken-lua.js',
    'scripts/join-simulation.js',
    'scripts/bundle-web.js',
    'package.json',
    'tsconfig.json',
  ]) {
    hash.update(file).update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}

const wanted = fingerprint();
if (!fs.existsSync(LUA_MODULE) || !fs.existsSync(STAMP) || fs.readFileSync(STAMP, 'utf8') !== wanted) {
  const { meteredLuaSource } = await import('./meter-lua.js');
  fs.writeFileSync(LUA_MODULE, await meteredLuaSource());
  fs.rmSync('dist', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { status } = spawnSync(process.execPath, [tsc], { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(1);
  await (await import('./join-simulation.js')).joinSimulation();
  await (await import('./bundle-web.js')).bundleWeb();
  fs.writeFileSync(STAMP, wanted);
}
