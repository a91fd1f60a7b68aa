import { spawnSync } from 'node:child_process';

/** Builds the parts that a project of tests needs: before its first run, and in watch mode before each other. */
export default function setUp(project) {
  const args = ['scripts/build.js', ...project.getProvidedContext().parts];
  const build = () => {
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    return status === 0 ? null : `the build failed:\n${stderr}`;
  };
  const failure = build();
  if (failure) throw new Error(failure);
  // Throwing here would end watch mode, so require-build.ts fails the tests instead.
  project.onTestsRerun(() => project.provide('buildFailure', build()));
}
