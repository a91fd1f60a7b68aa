/** Asks for more rooms than a server can run. Its matches go at 20 times the speed, so that it tires before the load test. */
import { serve, underLoad } from './measure.js';

export default async function () {
  const run = await underLoad(
    serve('--speed', 20),
    '--map',
    'Summit',
    '--rooms',
    2000,
    '--seconds',
    15,
    '--verify',
    0,
  );
  const { rooms, refusals, serverCores, tickLagMs } = run;
  console.log(`Capacity: ${rooms} rooms opened, refusals ${JSON.stringify(refusals)}, ${serverCores} cores`);
  console.log(`  tick lag of the running rooms: p50 ${tickLagMs.p50}, p99 ${tickLagMs.p99} ms`);
}
