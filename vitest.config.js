import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const place = (path) => fileURLToPath(new URL(path, import.meta.url));

const PAGE = ['test/web/{play,serving}.test.ts'];
const RELEASES = ['test/releases/*.test.ts'];
/** These start servers or many processes, play long matches, or need a system package. */
const SLOW = ['test/**/*.test.ts'];

/** Only the projects that have a test to run are set up, so no test waits for a part that it doesn't use. */
const project = (name, parts, include, exclude = []) => ({
  // Tests import from src/ but get its build, which Node runs several times as fast as Vitest's copy.
  resolve: { alias: [{ find: /^(\.\.\/)+src\//, replacement: place('dist/') }] },
  test: {
    name,
    include,
    exclude,
    provide: { parts },
    globalSetup: 'test/support/build.ts',
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

export default defineConfig({
  test: {
    // Many tests wait for processes and timers, so one more file than cores keeps those busy.
    maxWorkers: availableParallelism() + 1,
    // Vitest doesn't see which tests reach a source through the build.
    forceRerunTriggers: [place('src/**')],
    projects: [
      project('quick', ['code'], ['test/**/*.test.ts'], [...SLOW, ...PAGE, ...RELEASES]),
      project('slow', ['code'], SLOW, [...PAGE, ...RELEASES]),
      project('page', ['page'], PAGE),
      project('releases', ['types'], RELEASES),
    ],
  },
});
