// node scripts/add-release.js. Makes the commit that is checked out a release that later ones must stay true to: it
// records its fixtures, freezes its rules, and opens the next rules version. See docs/releasing.md.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT, withCheckout } from './release/checkout.js';
import { freeze } from './release/freeze.js';

const place = (file) => path.join(ROOT, file);
const git = (...args) => execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' }).trim();
const run = (script) => execFileSync(process.execPath, [place(script)], { stdio: ['ignore', 2, 2] });

function refuse(why, status = 1) {
  console.error(`add-release: ${why}`);
  process.exit(status);
}

/** Works an edit out at once, so that a source that has changed its shape is found before anything is written. */
function planEdit(file, pattern, replacement) {
  const text = fs.readFileSync(place(file), 'utf8');
  if (!pattern.test(text)) refuse(`${file} has nothing that matches ${pattern}`);
  return () => fs.writeFileSync(place(file), text.replace(pattern, replacement));
}

/** The recorders import the build, so they are loaded after it is made. */
async function recordFixtures(folder, version) {
  const files = await import('./release/record-files.js');
  const { recordStores } = await import('./release/record-stores.js');
  const surface = await import('./release/record-surface.js');
  const seed = `release-${version}`;
  const steps = {
    replays: () => files.recordReplays(seed),
    'a snapshot': files.recordSnapshot,
    'seeded matches': () => files.recordMatches(seed),
    packs: () => files.recordPacks(place(`test/releases/${version - 1}`)),
    programs: files.recordPrograms,
    'a tournament': () => files.recordTournament(seed),
    stores: () => recordStores(seed),
    exports: surface.recordExports,
    flags: surface.recordFlags,
    routes: surface.recordRoutes,
  };
  fs.mkdirSync(folder);
  process.chdir(folder);
  try {
    for (const [name, step] of Object.entries(steps)) {
      console.error(`Recording ${name}`);
      await step();
    }
  } catch (error) {
    fs.rmSync(folder, { recursive: true, force: true });
    throw error;
  } finally {
    process.chdir(ROOT);
  }
}

if (process.argv.length > 2) refuse('it takes no arguments: check out the commit to release', 2);
if (git('status', '--porcelain')) refuse('commit everything first, since a release is a commit');
for (const program of ['redis-server', 'redis-cli'])
  if (spawnSync(program, ['--version']).status !== 0) refuse(`${program} is needed, to record a Redis store`);

run('scripts/build.js');
const { RULES_VERSION: version } = await import('hogstep');
const released = JSON.parse(fs.readFileSync(place('rules/released.json'), 'utf8'));
if (version in released) refuse(`rules version ${version} is released already`);
const edits = [
  planEdit(
    'src/rules/released.ts',
    /^export const RELEASED[^]*?\n(?=};)/m,
    `$&  ${version}: { load: () => import('../../rules/${version}.cjs') },\n`,
  ),
  planEdit('src/match/config.ts', /(?<=export const RULES_VERSION\b.*= )\d+/, `${version + 1}`),
];

console.error(`Freezing rules version ${version}`);
const commit = git('rev-parse', 'HEAD');
const { text, sha256 } = await withCheckout(commit, freeze);
await recordFixtures(place(`test/releases/${version}`), version);

fs.writeFileSync(place(`rules/${version}.cjs`), text);
released[version] = { commit, sha256 };
fs.writeFileSync(place('rules/released.json'), `${JSON.stringify(released, null, 2)}\n`);
for (const edit of edits) edit();
run('scripts/build.js');
run('scripts/record-golden.js');
console.log(`Rules version ${version} is frozen, and ${version + 1} is open. Run npm test, and commit.`);
