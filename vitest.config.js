import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const place = (path) => fileURLToPath(new URL(path, import.meta.url));

const ALL = 'test/**/*.test.ts';
/** These need the bundled page, or the declarations too. */
const PAGE = ['test/web/{controls,play,screens,lobby,serving}.test.ts', 'test/releases/loading.test.ts'];
const TYPES = ['test/releases/{package,surface}.test.ts'];

/** A test file shows by its imports that it starts processes or needs a system package. */
const HEAVY_IMPORT =
  /node:child_process|support\/(browser|hedgewars|postgres|python|redis|system-package)\.js|\{[^}]*\b(hogstep|launch|serve|start)\b[^}]*\} from '.*\/command-line\.js/;
const isHeavy = (file) =>
  file.endsWith('.test.ts') && HEAVY_IMPORT.test(fs.readFileSync(place(file), 'utf8'));

/** What `npm run test:quick` leaves out. The files at the top of test/ play whole matches. */
const SLOW = [
  'test/*.test.ts',
  'test/{cluster,releases}/*.test.ts',
  'test/**/*{fuzz,faults}*.test.ts',
  // These keep a core busy on purpose, for several seconds each.
  'test/{bots/effort,server/limits,server/threads,sim/random-play}.test.ts',
  ...fs
    .readdirSync(place('test'), { recursive: true })
    .map((name) => `test/${name.replaceAll('\\', '/')}`)
    .filter(isHeavy),
];

/** Only the projects that have a test to run are set up, so no test waits for a part that it doesn't use. */
const project = (name, parts, options) => ({
  // Tests import from src/ but get its build, which Node runs several times as fast as Vitest's copy.
  resolve: { alias: [{ find: /^(\.\.\/)+src\//, replacement: place('dist/') }] },
  test: {
    name,
    ...options,
    provide: { parts },
    globalSetup: 'test/support/build.ts',
    setupFiles: 'test/support/require-build.ts',
    server: { deps: { external: [/\/dist\//] } },
    // These only end a test that hangs. No test should come near them, even on a busy machine.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});

export default defineConfig({
  // The build follows a change to src/, and must not count as a second one.
  server: { watch: { ignored: [place('dist/**')] } },
  test: {
    // Many tests wait for processes and timers, so one more file than cores keeps those busy.
    maxWorkers: availableParallelism() + 1,
    // Vitest doesn't see which tests reach a source through the build. The watcher takes this for a path too,
    // and with a plain `src/**` it sometimes leaves out that folder's contents.
    forceRerunTriggers: [place('@(src)/**')],
    projects: [
      // Quick files share their processes, which saves loading and warming up the simulation for each.
      project('quick', ['code'], { include: [ALL], exclude: [...SLOW, ...PAGE, ...TYPES], isolate: false }),
      project('slow', ['code'], { include: SLOW, exclude: [...PAGE, ...TYPES] }),
      project('page', ['page'], { include: PAGE }),
      project('types', ['page', 'types'], { include: TYPES }),
    ],
  },
});
