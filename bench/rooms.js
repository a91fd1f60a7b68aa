/** 500 rooms of two clients and 5 inputs a second each, on a real server and on a bare relay. */
import { fileURLToPath } from 'node:url';
import { alternately, compare, listen, median, ROUNDS, serve, underLoad } from './measure.js';

const LOAD = ['--rooms', 500, '--seconds', 30];
const RELAY = fileURLToPath(new URL('relay.js', import.meta.url));

export default async function () {
  const works = [() => underLoad(serve(), ...LOAD), () => underLoad(listen(RELAY), ...LOAD, '--verify', 0)];
  const [ours, relay] = await alternately(works, Math.min(ROUNDS, 3));
  const failed = [...ours, ...relay].find(({ rooms, desyncs }) => rooms < LOAD[1] || desyncs > 0);
  if (failed) throw new Error(`a load test failed: ${JSON.stringify(failed)}`);
  const both = (what, read, unit) =>
    compare(what, ['hogstep', median(ours.map(read))], ['relay', median(relay.map(read))], unit);
  both('500 rooms, inputs applied', (run) => run.inputsPerSecond, 'a second');
  both('500 rooms, server CPU', (run) => 100 * run.serverCores, '% of a core');
  both('500 rooms, input to frame, p50', (run) => run.latencyMs.p50, 'ms');
  both('500 rooms, input to frame, p99', (run) => run.latencyMs.p99, 'ms');
}
