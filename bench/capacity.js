/** Asks for more rooms than a server can run. Their script works in every tick, so that it tires before the load test. */
import { alternately, compare, dataWithMaps, median, ROUNDS, serve, underLoad } from './measure.js';

const ROOMS = 300;
const TREADMILL = `
  function onGameTick()
    local sum = 0
    for n = 1, 400 do sum = sum + n * GameTime end
  end`;

export default async function () {
  const data = dataWithMaps({ Treadmill: TREADMILL });
  const load = ['--map', 'Treadmill', '--rooms', ROOMS, '--seconds', 10, '--verify', 0];
  const on = (threads) => () => underLoad(serve('--data', data, '--threads', threads), ...load);
  const [two, one] = await alternately([on(2), on(1)], Math.min(ROUNDS, 3));
  const both = (what, read, unit) =>
    compare(what, ['two threads', median(two.map(read))], ['one', median(one.map(read))], unit);
  both(`Costly rooms let in, of ${ROOMS}`, (run) => run.rooms, 'rooms');
  both('Costly rooms, inputs applied', (run) => run.inputsPerSecond, 'a second');
  both('Costly rooms, tick lag, p50', (run) => run.tickLagMs.p50, 'ms');
  both('Costly rooms, tick lag, p99', (run) => run.tickLagMs.p99, 'ms');
}
