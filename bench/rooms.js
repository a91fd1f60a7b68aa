/** Rooms of two clients and 5 inputs a second each, on a real server and on a bare relay. */
import { fileURLToPath } from 'node:url';
import { alternately, compare, listen, median, ROUNDS, serve, underLoad } from './measure.js';

const SIZES = (process.env.BENCH_ROOMS ?? '250,500').split(',').map(Number);
const RELAY = fileURLToPath(new URL('relay.js', import.meta.url));

/** Resolves to how many rooms were let in, if that was fewer than were asked for. */
async function measure(rooms) {
  const load = ['--rooms', rooms, '--seconds', 30];
  let carried = rooms;
  const noting = async (running) => {
    const run = carried === rooms && (await running());
    if (run?.desyncs > 0) throw new Error(`a load test failed: ${JSON.stringify(run)}`);
    if (run) carried = run.rooms;
    return run;
  };
  const works = [
    () => noting(() => underLoad(serve(), ...load)),
    () => noting(() => underLoad(listen(RELAY), ...load, '--verify', 0)),
  ];
  const [ours, relay] = await alternately(works, Math.min(ROUNDS, 3));
  if (carried < rooms) return carried;
  const both = (what, read, unit) =>
    compare(
      `${rooms} rooms, ${what}`,
      ['hogstep', median(ours.map(read))],
      ['relay', median(relay.map(read))],
      unit,
    );
  both('inputs applied', (run) => run.inputsPerSecond, 'a second');
  both('server CPU', (run) => 100 * run.serverCores, '% of a core');
  both('input to frame, p50', (run) => run.latencyMs.p50, 'ms');
  both('input to frame, p99', (run) => run.latencyMs.p99, 'ms');
  return undefined;
}

export default async function () {
  for (let rooms of SIZES) {
    for (let carried; (carried = await measure(rooms)) !== undefined;) {
      if (carried < 10) throw new Error(`the server let in only ${carried} rooms`);
      console.log(`This machine carries ${carried} of ${rooms} rooms, so a tenth fewer are measured.`);
      rooms = Math.floor(0.9 * carried);
    }
  }
}
