import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const dist = fileURLToPath(new URL('dist/', import.meta.url));

export default defineConfig({
  // Tests import from src/ but get its build, which Node runs several times as fast as Vitest's copy.
  resolve: { alias: [{ find: /^(\.\.\/)+src\//, replacement: dist }] },
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests wait for processes and timers, so one more file than cores keeps those busy.
    maxWorkers: availableParallelism() + 1,
    globalSetup: 'test/support/build.ts',
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
