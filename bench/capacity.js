/** Asks for more rooms than a server can run. Their script works in every tick, so that it tires before the load test. */
import fs from 'node:fs';
import { scratchFolder, serve, underLoad } from './measure.js';

const ROOMS = 250;
const TREADMILL = `
  function onGameTick()
    local sum = 0
    for n = 1, 400 do sum = sum + n * GameTime end
  end`;

export default async function () {
  const data = scratchFolder();
  const map = `${data}/Maps/Treadmill`;
  fs.cpSync(new URL('../maps/Aqueduct', import.meta.url), map, { recursive: true });
  fs.writeFileSync(`${map}/map.lua`, TREADMILL);
  for (const [how, ...flags] of [['by default'], ['without a limit', '--max-busy-percent', 100]]) {
    const load = ['--map', 'Treadmill', '--rooms', ROOMS, '--seconds', 20, '--verify', 0];
    const { rooms, refusals, serverCores, tickLagMs } = await underLoad(
      serve('--data', data, ...flags),
      ...load,
    );
    console.log(
      `Capacity ${how}: ${rooms} of ${ROOMS} rooms, refusals ${JSON.stringify(refusals)}, ${serverCores} cores`,
    );
    console.log(`  tick lag of the running rooms: p50 ${tickLagMs?.p50}, p99 ${tickLagMs?.p99} ms`);
  }
}
