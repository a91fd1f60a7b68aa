// npm run bench [-- NAME...]. docs/performance.md says what each measures, and has the current figures.
import os from 'node:os';

const USUAL = [
  'replay',
  'prepare',
  'rooms',
  'capacity',
  'hostile',
  'memory',
  'fuel',
  'followers',
  'environment',
  'ladder',
];
const ALL = [...USUAL, 'rules', 'growth', 'archive', 'soak', 'redis', 'season', 'page'];

const names = process.argv.length > 2 ? process.argv.slice(2) : USUAL;
if (names.some((name) => !ALL.includes(name))) {
  console.error(`The benchmarks are ${ALL.join(', ')}.`);
  process.exit(2);
}
console.log(`Node ${process.versions.node} on ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
for (const name of names) {
  try {
    await (await import(`./${name}.js`)).default();
  } catch (error) {
    console.error(`${name}: ${error.message}`);
    process.exitCode = 1;
  }
}
process.exit();
