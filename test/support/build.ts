import { execFileSync } from 'node:child_process';

/** Builds the parts that a project of tests needs: before its first run, and in watch mode before each other. */
export default function setUp(project) {
  const args = ['scripts/build.js', ...project.getProvidedContext().parts];
  const build = () => void execFileSync(process.execPath, args, { stdio: 'inherit' });
  build();
  project.onTestsRerun(build);
}
